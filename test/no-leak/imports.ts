import fc from "fast-check";
import { importText } from "../support/import-text.ts";
import { keyedModel, record, values } from "./requests.ts";

/** A file of one row, whose cell is often a guess at what a hidden or masked field holds. */
export const oneRowFile = keyedModel((model) =>
  record({ data: values(model), mode: fc.constantFrom("dry_run", "dry_run", "commit") }),
).filter(({ data }) => !("home" in data));

export function importingRow({ subject }, { key, data, ...request }) {
  const cellOf = (value) => `"${(typeof value === "string" ? value : JSON.stringify(value)).replaceAll('"', '""')}"`;
  return importText(subject, request, `id,${Object.keys(data)}\n${key},${Object.values(data).map(cellOf)}\n`);
}
