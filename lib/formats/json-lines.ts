import { getOwn, type JsonObject } from "../views/json.ts";
import { stringifyJson } from "../views/json-text.ts";
import { type Batches, type Columns, listColumns } from "./table.ts";

export async function* encodeJsonLines(columns: Columns, batches: Batches): AsyncGenerator<string> {
  const names = listColumns(columns).map(([name]) => name);
  const toLine = (row: JsonObject): string =>
    `${stringifyJson(Object.fromEntries(names.map((name) => [name, getOwn(row, name) ?? null])))}\n`;
  for await (const rows of batches) yield rows.map(toLine).join("");
}
