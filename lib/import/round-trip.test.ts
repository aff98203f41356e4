import { buffer } from "node:stream/consumers";
import fc from "fast-check";
import { expect, it } from "vitest";
import { readFile, TYPES } from "../../test/support/import-files.ts";
import { encodeCsv } from "../formats/csv.ts";
import { encodeXlsx } from "../formats/xlsx.ts";
import { formatDecimal, wireInteger } from "../views/decimal.ts";
import { sameValue } from "./same-value.ts";

const PIECES = [..."a0 ,;\t\"'=-@\r\n<&é😀", "_x000D_", "NULL", "sep=", "1.5"];
const text = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 5 });
const units = fc.oneof(
  fc.bigInt(-9999n, 9999n),
  fc.bigInt(-(10n ** 15n), 10n ** 15n),
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
);
const second = fc.integer({ min: -4e9, max: 9e9 }).map((time) => new Date(time * 1000).toISOString().slice(0, 19));
const VALUES = {
  text,
  integer: units.map(wireInteger),
  decimal: fc.record({ units, scale: fc.constantFrom(0, 2, 3, 14) }).map(formatDecimal),
  float: fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.constantFrom(1.234, "NaN", "-Infinity")),
  boolean: fc.boolean(),
  date: second.map((time) => time.slice(0, 10)),
  timestamp: fc.tuple(second, fc.constantFrom("", ".123456")).map((parts) => parts.join("")),
  json: fc.oneof(text, fc.integer(), fc.boolean(), fc.record({ a: fc.array(text) })),
};
const kinds = Object.keys(VALUES);
const FIELDS = { id: "integer", ...Object.fromEntries(kinds.map((kind) => [kind, kind])) };
const row = fc.record({ id: fc.nat(), ...Object.fromEntries(kinds.map((kind) => [kind, fc.option(VALUES[kind])])) });

it.each([
  ["CSV", encodeCsv],
  ["xlsx", encodeXlsx],
])("an export as %s raises no question and reads as the same values", async (_, encode) => {
  const property = fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 3 }), async (rows) => {
    const file = await readFile(await buffer(encode(FIELDS, [rows])), FIELDS);
    expect(file).toMatchObject({ questions: [], row_count: rows.length });
    const changes = rows.flatMap((values, at) =>
      kinds
        .map((kind) => ({ kind, stored: values[kind], cell: file.rows[at].cells.get(kind) }))
        .filter(({ kind, stored, cell }) => "problem" in cell || !sameValue(TYPES[kind], stored, cell.value)),
    );
    expect(changes).toEqual([]);
  });
  await fc.assert(property, { seed: 7, numRuns: 150 });
});
