import ExcelJS from "exceljs";
import { describe, expect, it } from "vitest";
import { encodeXlsx } from "./xlsx.ts";
import { columnLetters } from "./xlsx-cells.ts";

/** Through a reader that shares no code with the writer. */
async function sheetsOf(...options: Parameters<typeof encodeXlsx>) {
  const pieces = [];
  for await (const piece of encodeXlsx(...options)) pieces.push(piece);
  const book = await new ExcelJS.Workbook().xlsx.load(Buffer.concat(pieces));
  return book.worksheets.map((sheet) =>
    sheet
      .getSheetValues()
      .slice(1)
      .map((row) => row.slice(1)),
  );
}

describe("encodeXlsx", () => {
  it.each([
    ["integer", -5, -5],
    ["integer", 999_999_999_999_999, 999_999_999_999_999],
    ["integer", 1_000_000_000_000_001, "1000000000000001"],
    ["integer", "9007199254740993", "9007199254740993"],
    ["integer", "n/a", "n/a"],
    ["decimal", "10.50", 10.5],
    ["decimal", "12345678901234567890.10", "12345678901234567890.10"],
    ["float", 0.1 + 0.2, "0.30000000000000004"],
    ["boolean", false, false],
    ["text", "00501", "00501"],
    ["text", "=1+1", "=1+1"],
    ["text", ' <a href="x">&amp;\n', ' <a href="x">&amp;\n'],
    ["date", "2001-07-01", new Date("2001-07-01")],
    ["date", "1899-12-31", "1899-12-31"],
    ["date", "2001-02-30", "2001-02-30"],
    ["timestamp", "2024-03-10T02:30:00.123456", "2024-03-10T02:30:00.123456"],
    ["timestamp", "2024-03-10T02:30:00Z", "2024-03-10T02:30:00Z"],
    ["timestamp", "2024-03-10T02:30:00", new Date("2024-03-10T02:30:00Z")],
    ["json", { a: [1] }, '{"a":[1]}'],
    ["json", 5, "5"],
  ])("writes the %s %j as %j", async (type, value, cell) => {
    expect(await sheetsOf({ a: type }, [[{ a: value }]])).toEqual([[["a"], [cell]]]);
  });

  it.each([
    [0, [[]]],
    [2, [[0, 1]]],
    [5, [[0, 1], [2, 3], [4]]],
  ])("spreads %i records over as many sheets as they need", async (count, sheets) => {
    const rows = Array.from({ length: count }, (_, id) => ({ id }));
    const written = await sheetsOf({ id: "integer" }, [rows.slice(0, 3), [], rows.slice(3)], 2);
    expect(written).toEqual(sheets.map((ids) => [["id"], ...ids.map((id) => [id])]));
  });

  it("fails on a value that no cell can hold, and says where it is", async () => {
    const rows = [{ note: "x".repeat(32_767) }, { note: "x".repeat(32_768) }];
    await expect(sheetsOf({ note: "text" }, [rows])).rejects.toThrow('In record 2 of the export, "note" is longer');
  });

  it("names columns past Z", () => {
    expect([0, 25, 26, 701, 702].map(columnLetters)).toEqual(["A", "Z", "AA", "ZZ", "AAA"]);
  });
});
