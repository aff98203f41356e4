import { type Options, stringify } from "csv-stringify/sync";
import { getOwn, type JsonValue } from "../views/json.ts";
import { stringifyJson } from "../views/json-text.ts";
import { toInertText } from "./inert-text.ts";
import { type Batches, type Columns, type ColumnType, listColumns, numberText } from "./table.ts";

/** Written bare, though it may have more digits than a number holds. */
class Digits {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

// Text is always quoted, which tells the empty string from NULL. The library's own formula escape can't be undone.
const OPTIONS: Options = {
  record_delimiter: "windows",
  quoted_string: true,
  cast: {
    string: toInertText,
    boolean: String,
    object: (value) => (value instanceof Digits ? value.text : stringifyJson(value)),
  },
};

export async function* encodeCsv(columns: Columns, batches: Batches): AsyncGenerator<string> {
  const types = listColumns(columns);
  // Without a byte order mark, Excel reads UTF-8 as the system's code page.
  yield `\uFEFF${stringify([types.map(([name]) => name)], { ...OPTIONS, quoted_string: false })}`;
  for await (const rows of batches) {
    const cells = rows.map((row) => types.map(([name, type]) => toCell(type, getOwn(row, name) ?? null)));
    yield stringify(cells, OPTIONS);
  }
}

function toCell(type: ColumnType, value: JsonValue): JsonValue | Digits {
  if (value !== null && (type === "json" || type === "text_list")) return stringifyJson(value);
  return typeof value === "string" && numberText(type, value) ? new Digits(value) : value;
}
