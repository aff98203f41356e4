import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { ZipFile } from "yazl";
import { openImportFile } from "../../lib/import/open-import-file.ts";
import { labelFor } from "../../lib/views/labels.ts";

export const TYPES = {
  text: { kind: "text" },
  integer: { kind: "integer", min: "-9223372036854775808", max: "9223372036854775807" },
  decimal: { kind: "decimal" },
  money: { kind: "decimal", precision: 12, scale: 2 },
  float: { kind: "float" },
  boolean: { kind: "boolean" },
  enum: { kind: "enum", values: ["open", "in_progress", "A", "A-", "mb", "MB"] },
  uuid: { kind: "uuid" },
  date: { kind: "date" },
  time: { kind: "time", zone: "none", fraction_digits: 6 },
  timetz: { kind: "time", zone: "required", fraction_digits: 6 },
  timestamp: { kind: "timestamp", zone: "none", fraction_digits: 6 },
  timestamptz: { kind: "timestamp", zone: "required", fraction_digits: 6 },
  json: { kind: "json" },
  array: { kind: "array", item: { kind: "integer", min: "0", max: "9" } },
  binary: { kind: "binary" },
};

/** Every file is named `.csv`, whatever it holds. */
export function saveFile(content) {
  const folder = mkdtempSync(join(tmpdir(), "louver-import-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "rows.csv");
  writeFileSync(path, content);
  return path;
}

/** `types` goes from a field's name to a key of `TYPES`, with `*` after it for a protected field. */
export function fieldsOf(types) {
  return Object.entries(types).map(([name, type]) => ({
    name,
    label: labelFor(name),
    type: TYPES[type.replace("*", "")],
    isProtected: type.endsWith("*"),
  }));
}

/** `values` has a list for each row, in which a refused cell is `{ problem }`. */
export async function readFile(content, types, options = {}) {
  const file = await openImportFile(saveFile(content), fieldsOf(types), options);
  const rows = [];
  if (file.layout.questions.length === 0) for await (const row of file.rows()) rows.push(row);
  const values = rows.map(({ cells }) =>
    [...cells.values()].map((cell) => ("problem" in cell ? { problem: cell.problem } : cell.value)),
  );
  return { ...file.layout, rows, values };
}

export function zipOf(parts, options = {}) {
  const zip = new ZipFile();
  for (const [name, content] of Object.entries(parts)) zip.addBuffer(Buffer.from(content), name, options);
  zip.end();
  return buffer(zip.outputStream);
}

/** A workbook from the XML of its rows, for what exceljs does not write. */
export function workbookParts(rows, strings = "") {
  const link = (id, type, target) => `<Relationship Id="${id}" Type="http://example.com/${type}" Target="${target}"/>`;
  return {
    "xl/worksheets/data.xml": `<x:worksheet xmlns:x="urn:x"><x:sheetData>${rows}</x:sheetData></x:worksheet>`,
    "xl/strings.xml": `<sst>${strings}</sst>`,
    "xl/workbook.xml": '<workbook xmlns:r="urn:r"><sheets><sheet name="Data" r:id="a"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": `<Relationships>${link("a", "worksheet", "/xl/worksheets/data.xml")}${link("b", "sharedStrings", "strings.xml")}</Relationships>`,
  };
}
