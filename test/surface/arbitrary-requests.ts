// Values that are nearly right, since wholly random ones never get past a request's parser.
import fc from "fast-check";
import { cellsToText } from "../../lib/operations/cell-text.ts";
import { ExactNumber } from "../../lib/views/json.ts";
import { AGGREGATE_FUNCTIONS } from "../../lib/wire/aggregates.ts";
import { FILTER_OPERATORS } from "../../lib/wire/records.ts";
import { jsonValue } from "../support/arbitrary-json.ts";
import type { Input } from "./way-in.ts";

const { LOUVER_TEST_SEED = "20240310", LOUVER_TEST_CASES = "1" } = process.env;

export const seeded = (runs: number) => ({ seed: Number(LOUVER_TEST_SEED), numRuns: runs * Number(LOUVER_TEST_CASES) });

const words = (text: string) => fc.constantFrom(...text.trim().split(/\s+/));
const mostly = (usual: fc.Arbitrary<unknown>, odd: fc.Arbitrary<unknown> = anything) =>
  fc.oneof({ weight: 9, arbitrary: usual }, odd);
const few = <Item>(item: fc.Arbitrary<Item>) => fc.array(item, { maxLength: 3 });

const awkwardText = fc.oneof(
  fc.constantFrom("", " ", "\0", "a\0b", "\ud83d", "\r\n", "😀", "x".repeat(299), "é".repeat(1900)),
  words(`' " \\ % _ [ * ? $1 ~ .. __proto__ constructor toString null NaN Infinity true AAAA notes admin title`),
  words("0 -0 1 -1 1.5 1e400 1e-400 2147483648 9223372036854775807 9223372036854775808 -9223372036854775809 0x10"),
  words(`2024-03-10 2024-02-30 0000-00-00 0001-01-01 9999-12-31 +275760-09-13 infinity 24:00:00 23:59:60 12:30
    2024-03-10T14:30:00Z 2024-03-10T14:30:00.123456789 9999-12-31T23:59:59.9999999-23:59 0001-01-01T00:00:00+23:59
    7b0c7a52-5a0e-4a53-9c5e-0c1d2e3f4a5b`),
  fc.string({ unit: "binary", maxLength: 12 }),
);
const awkwardNumber = fc.oneof(
  fc.constantFrom(0, 1, -1, 2, 0.5, 1000, 2 ** 31, 999_999_999_999_999, 2 ** 53 - 1, 1e308),
  words("1e999999999 1e-999999999 1.10 9223372036854775808").map((text) => new ExactNumber(text)),
);
const scalar = fc.oneof({ weight: 3, arbitrary: awkwardText }, awkwardNumber, fc.constantFrom(null, true, false));
export const anything: fc.Arbitrary<unknown> = fc.oneof({ weight: 4, arbitrary: scalar }, few(scalar), jsonValue);

const field = mostly(words("id title phone amount big ratio done due seen alarm extra bytes parent_id"), awkwardText);
const operator = words("$set $unset $increment $decrement $append $remove");
const change = fc.oneof(anything, fc.dictionary(operator, anything, { minKeys: 1, maxKeys: 1, noNullPrototype: true }));
const values = fc.array(fc.tuple(field, change), { minLength: 1, maxLength: 2 }).map(Object.fromEntries);
const { filter, include } = fc.letrec((tie) => ({
  filter: fc.oneof(
    { maxDepth: 2 },
    { weight: 5, arbitrary: fc.record({ field, op: fc.constantFrom(...FILTER_OPERATORS), value: anything }) },
    fc.record({ or: few(tie("filter")) }),
  ),
  include: fc.record(
    {
      relation: mostly(words("parent notes")),
      select: few(field),
      include: fc.oneof({ maxDepth: 2 }, fc.constant([]), few(tie("include"))),
    },
    { requiredKeys: ["relation"] },
  ),
}));
const order = few(fc.record({ field, direction: words("asc desc") }));

const cell = fc.oneof(awkwardText, fc.bigInt(), fc.double(), fc.uint8Array().map(Buffer.from), fc.constant(null));
/** Keys as Louver spells them, of cells that no row has, and damaged ones. */
export const key = fc.oneof(
  awkwardText,
  fc.array(cell, { minLength: 1, maxLength: 2 }).map((cells) => cellsToText(cells.map(wellFormed))),
  fc.stringMatching(/^[~!*'(),._a-f0-9-]{1,12}$/),
);
const wellFormed = (value) => (typeof value === "string" ? Buffer.from(value).toString() : value);

const csvCell = awkwardText.map((text) => `"${text.replaceAll('"', '""')}"`);
const BY_NAME: Record<string, fc.Arbitrary<unknown>> = {
  model: words("notes notes days badges cards"),
  key,
  record_key: key,
  ids: few(fc.oneof(key, words("1 2 3"))),
  field,
  filters: few(filter),
  order,
  select: few(field),
  include: few(include),
  data: values,
  expected: values,
  labels: fc.boolean(),
  success: fc.boolean(),
  notable: fc.boolean(),
  limit: awkwardNumber,
  format: words("csv jsonl xlsx parquet"),
  view: words("load create update create_result"),
  mode: words("inspect dry_run commit"),
  group_by: few(fc.oneof(field, words("model user_id action"))),
  aggregations: few(fc.record({ function: fc.constantFrom(...AGGREGATE_FUNCTIONS), field, alias: awkwardText })),
  settings: fc.record({ filters: few(filter), order, search: awkwardText, columns: few(field) }, { requiredKeys: [] }),
  options: fc.dictionary(words("delimiter sheet header_row mapping time_zone encoding"), anything, { maxKeys: 1 }),
  file: fc
    .tuple(field, fc.oneof(csvCell, words("3 4")), csvCell)
    .map(([name, id, text]) => `id,${name}\n${id},${text}`),
};

/** One to three of these parameters, to be laid over a request that works. */
export function changesTo(names: string[]): fc.Arbitrary<Input> {
  const entry = (name: string) => fc.tuple(fc.constant(name), mostly(BY_NAME[name] ?? scalar));
  if (names.length === 0) return fc.constant({});
  return fc
    .array(fc.oneof(...names.map(entry)), { minLength: 1, maxLength: 3, size: "xsmall" })
    .map(Object.fromEntries);
}

/** A text with one piece of it replaced. */
export function damage(piece: fc.Arbitrary<string>): fc.Arbitrary<(text: string) => string> {
  return fc.tuple(fc.nat(), fc.nat(3), piece).map(([place, length, inserted]) => {
    const apply = (text: string) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + inserted + text.slice(at + length);
    };
    return Object.assign(apply, { [fc.toStringMethod]: () => JSON.stringify({ place, length, inserted }) });
  });
}
