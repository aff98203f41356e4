import { buffer } from "node:stream/consumers";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { csvRows, parquetTable } from "../../test/support/read-export.ts";
import { ExactNumber, type JsonObject } from "../views/json.ts";
import { EXPORT_FORMATS, type ExportFormat } from "../wire/exports.ts";
import { FORMATS } from "./formats.ts";
import { fromInertText, toInertText } from "./inert-text.ts";
import type { Batches, Columns } from "./table.ts";

const COLUMNS: Columns = {
  note: "text",
  count: "integer",
  share: "float",
  ok: "boolean",
  at: "instant",
  tags: "text_list",
  data: "json",
};
const BIG = new ExactNumber("-9007199254740993");
const ROWS: JsonObject[] = [
  {
    note: '=HYPERLINK("x"), Zoë 🙂\nnext',
    count: BIG,
    share: -0.125,
    ok: false,
    at: "2024-03-10T14:30:00.123Z",
    tags: ["a", ""],
    data: { id: BIG, price: new ExactNumber("1.10") },
  },
  { note: "", tags: [], unlisted: "left out" },
  {},
];
const DATA = '{"id":-9007199254740993,"price":1.10}';

const encode = (format: ExportFormat, batches: Batches): Promise<Buffer> =>
  buffer(FORMATS[format].encode(COLUMNS, batches));

describe("CSV", () => {
  it("makes formulas inert, leaves numbers alone, and tells NULL from the empty string", async () => {
    expect(String(await encode("csv", [ROWS])).split("\r\n")).toEqual([
      "\uFEFFnote,count,share,ok,at,tags,data",
      `"'=HYPERLINK(""x""), Zoë 🙂\nnext",-9007199254740993,-0.125,false,"2024-03-10T14:30:00.123Z","[""a"",""""]","${DATA.replaceAll('"', '""')}"`,
      '"",,,,,"[]",',
      ",,,,,,",
      "",
    ]);
  });

  it.each(["=1", "+1", "-1", "@a", "\ta", "\ra", " =1", "＝1", "'=1"])("escapes %j", (text) => {
    expect(toInertText(text)).toBe(`'${text}`);
  });

  it("gives any text back", async () => {
    const texts = fc.sample(fc.string({ unit: fc.constantFrom(..."'=+-@\t\r\n \",aé") }), { seed: 5, numRuns: 2000 });
    const cells = csvRows(await encode("csv", [texts.map((note) => ({ note }))])).map(({ note }) => note as string);
    expect(cells.filter((cell) => /^[=+\-@\t\r]/.test(cell))).toEqual([]);
    expect(cells.map(fromInertText)).toEqual(texts);
  });
});

it("writes JSON Lines with every digit and every column", async () => {
  const lines = String(await encode("jsonl", [ROWS])).split("\n");
  expect(lines[0]).toContain(`"count":-9007199254740993,`);
  expect(lines[0]).toContain(`"data":${DATA}}`);
  expect(lines[1]).toBe('{"note":"","count":null,"share":null,"ok":null,"at":null,"tags":[],"data":null}');
  expect(lines).toHaveLength(4);
});

describe("Parquet, read by Apache Arrow", () => {
  it("has real types and exact values", async () => {
    const table = parquetTable(await encode("parquet", [ROWS]));
    expect(table.schema.fields.map(String)).toEqual([
      "note: Utf8",
      "count: Int64",
      "share: Float64",
      "ok: Bool",
      "at: Timestamp<MILLISECOND, UTC>",
      "tags: List<Utf8>",
      "data: Utf8",
    ]);
    const nothing = { note: null, count: null, share: null, ok: null, at: null, tags: null, data: null };
    expect(table.toArray().map((row) => ({ ...row.toJSON(), tags: row.tags && [...row.tags] }))).toEqual([
      { ...ROWS[0], count: -9007199254740993n, at: Date.UTC(2024, 2, 10, 14, 30, 0, 123), data: DATA },
      { ...nothing, note: "", tags: [] },
      nothing,
    ]);
  });

  it("is whole with no rows, and across row groups", async () => {
    expect(parquetTable(await encode("parquet", [])).numRows).toBe(0);
    const notes = Array.from({ length: 20 }, (_, at) => `${at}`.padEnd(2_100_000, "x"));
    const batches = notes.map((note, count) => [{ note, count }]);
    const table = parquetTable(await encode("parquet", batches));
    expect([...(table.getChild("count") ?? [])].map(Number)).toEqual([...notes.keys()]);
    expect(table.get(19)?.note === notes[19]).toBe(true);
  });
});

it.each(EXPORT_FORMATS)("%s reads no further ahead than it must", async (format) => {
  let taken = 0;
  function* plenty(): Generator<JsonObject[]> {
    while (++taken < 100) yield [{ note: "x".repeat(1_000_000) }];
  }
  const pieces = FORMATS[format].encode(COLUMNS, plenty());
  await pieces.next();
  await pieces.next();
  expect(taken).toBeLessThan(10);
});
