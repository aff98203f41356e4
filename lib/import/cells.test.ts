import { describe, expect, it } from "vitest";
import { readFile } from "../../test/support/import-files.ts";
import { ExactNumber } from "../views/json.ts";

const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
const column = (type, cells, options) =>
  readFile(["id;v", ...cells.map((cell) => `1;${quoted(cell)}`)].join("\n"), { id: "integer", v: type }, options);
const valuesOf = async (...given) => (await column(...given)).values.map((row) => row[1]);
const refusal = (words) => ({ problem: expect.stringContaining(words) });

describe("a cell", () => {
  it.each([
    ["text", "00501", "00501"],
    ["text", " a\r\nb ", " a\r\nb "],
    ["text", "'=1+1", "=1+1"],
    ["text", "'tis", "'tis"],
    ["text", '="00501"', "00501"],
    ["integer", "9007199254740993", "9007199254740993"],
    ["integer", " 007 ", 7],
    ["integer", "12.0", 12],
    ["integer", "1,234", 1234],
    ["integer", "1.234.567", 1234567],
    ["integer", "NULL", null],
    ["integer", "", null],
    ["decimal", "12345678901234567890.10", "12345678901234567890.10"],
    ["decimal", "1.234,50", "1234.50"],
    ["decimal", "1\u202f234,5 €", "1234.5"],
    ["decimal", "1’234.50", "1234.50"],
    ["decimal", "12,34,567.5", "1234567.5"],
    ["decimal", "-$1,234.50", "-1234.50"],
    ["decimal", "(5.25)", "-5.25"],
    ["decimal", "5,25-", "-5.25"],
    ["decimal", "−.5", "-0.5"],
    ["decimal", "0,125", "0.125"],
    ["decimal", "1e-05", "0.00001"],
    ["decimal", "１２．５", "12.5"],
    ["float", "1,23E+15", 1.23e15],
    ["float", "-inf", "-Infinity"],
    ["boolean", "YES", true],
    ["boolean", "Falsch", false],
    ["enum", " OPEN", "open"],
    ["enum", "In progress", "in_progress"],
    ["enum", "a-", "A-"],
    ["enum", "MB", "MB"],
    ["uuid", "{123E4567E89B12D3A456426614174000}", "123E4567-E89B-12D3-A456-426614174000"],
    ["json", '{"id": 9007199254740993}', { id: new ExactNumber("9007199254740993") }],
    ["array", "[1, null]", [1, null]],
    ["binary", "", ""],
    ["binary", "null", "null"],
    ["time", "12:05 AM", "00:05:00"],
    ["time", "2 p.m.", "14:00:00"],
    ["time", "0.604166667", "14:30:00"],
    ["timestamp", "2024-03-10 02:30", "2024-03-10T02:30:00"],
    ["timestamp", "3/14/24 12:30:05\u202fPM", "2024-03-14T12:30:05"],
    ["timestamp", "Mar 4, 2025 at 9:05 am", "2025-03-04T09:05:00"],
    ["timestamp", "45720,60417", "2025-03-04T14:30:00"],
    ["timestamp", "2024-03-10", "2024-03-10T00:00:00"],
    ["timestamptz", "2024-03-10 02:30:00.123456+02", "2024-03-10T02:30:00.123456+02:00"],
    ["timestamptz", "Tue, 04 Mar 2025 14:30:00 GMT", "2025-03-04T14:30:00Z"],
    ["timestamptz", "1880-01-01T00:00:00-04:56:02", "1880-01-01T00:00:00-04:56:02"],
    ["date", "31.12.49", "2049-12-31"],
    ["date", "12/31/50", "1950-12-31"],
    ["date", "04/04/2025", "2025-04-04"],
    ...[
      "2025/3/4",
      "20250304",
      "2025年3月4日",
      "4 March 2025",
      "Tuesday, March 4th, 2025",
      "04-Mar-25",
      "04MAR2025",
      "4. März 2025",
      "4 de marzo de 2025",
      "mar 4 2025",
      "45720",
      "2025-03-04 00:00:00",
    ].map((text) => ["date", text, "2025-03-04"]),
  ])("of type %s reads %j as %j", async (type, text, value) => {
    expect(await valuesOf(type, [text])).toEqual([value]);
  });

  it.each([
    ["integer", "1.23E+15", "last digits"],
    ["decimal", "1,23E+15", "last digits"],
    ["integer", "1.5", "whole number"],
    ["decimal", "1,23,4", "Enter a number"],
    ["decimal", "12 5", "Enter a number"],
    ["decimal", "1€50", "Enter a number"],
    ["decimal", "--5", "Enter a number"],
    ["decimal", "n/a", "Enter a number"],
    ["decimal", "15%", "without %"],
    ["boolean", "2", "true or false"],
    ["enum", "Mb", "Choose one of"],
    ["enum", "A+", "Choose one of"],
    ["uuid", "123", "UUID"],
    ["json", "{a}", "JSON"],
    ["array", "1, 2", "list"],
    ["date", "2025-02-29", "calendar"],
    ["date", "2025", "calendar"],
    ["date", "Mar-25", "calendar"],
    ["date", "2025-03-04 14:30", "Leave out the time"],
    ["time", "13:00 PM", "Enter a time"],
    ["time", "24:30", "Enter a time"],
    ["timestamp", "14:30", "calendar"],
    ["timestamptz", "2025-03-04 14:30 EST", "calendar"],
  ])("of type %s refuses %j", async (type, text, words) => {
    expect(await valuesOf(type, [text])).toEqual([refusal(words)]);
  });
});

describe("what can be read in two ways", () => {
  it.each([
    ["date", "03/04/2025", "date_order", { dmy: "2025-04-03", mdy: "2025-03-04" }],
    ["date", "25-03-04", "date_order", { dmy: "2004-03-25", ymd: "2025-03-04" }],
    ["decimal", "1,234", "decimal_mark", { ".": "1234", ",": "1.234" }],
    ["decimal", "1.234", "decimal_mark", { ".": "1.234", ",": "1234" }],
    ["integer", "1.000", "decimal_mark", { ".": 1, ",": 1000 }],
    ["integer", "1,000", "decimal_mark", { ".": 1000, ",": 1 }],
  ])("asks about the %s %j, and follows the answer", async (type, text, option, answers) => {
    const { questions } = await column(type, [text]);
    expect(questions).toMatchObject([{ option, column: "v", message: expect.stringContaining(`${text} (row 2)`) }]);
    expect(questions[0].choices.map((choice) => choice.value)).toEqual(Object.keys(answers));
    for (const [answer, value] of Object.entries(answers)) {
      expect(await valuesOf(type, [text], { [option]: answer })).toEqual([value]);
    }
  });

  it("goes by the last row of a long file", async () => {
    const { values, options } = await column("date", [...Array(9000).fill("03/04/2025"), "13/04/2025"]);
    expect([values[0][1], options.date_order]).toEqual(["2025-04-03", "dmy"]);
  });

  it("goes by another column, and by its own first", async () => {
    const types = { a: "decimal", b: "decimal" };
    expect((await readFile("a;b\n1,234;2,5", types)).values).toEqual([["1.234", "2.5"]]);
    const mixed = await readFile("a;b\n1,234;2,5\n1.5;1,234", types);
    expect(mixed.values.flat()).toEqual(["1234", "2.5", "1.5", "1.234"]);
    expect(mixed.options.decimal_mark).toBeUndefined();
  });

  it("asks when a column contradicts itself, and refuses the cells that contradict the answer", async () => {
    const cells = ["13/01/2025", "01/13/2025", "01/02/2025"];
    expect((await column("date", cells)).questions).toMatchObject([{ option: "date_order" }]);
    const values = await valuesOf("date", cells, { date_order: "dmy" });
    expect(values).toEqual(["2025-01-13", refusal("day, month, year"), "2025-02-01"]);
  });

  it("takes a bare point between commas as an export writes it, and still asks about a comma", async () => {
    const types = { id: "integer", v: "decimal" };
    expect((await readFile("id,v\n1,1.234", types)).values).toEqual([[1, "1.234"]]);
    expect((await readFile('id,v\n1,"1,234"', types)).questions).toMatchObject([{ option: "decimal_mark" }]);
  });

  it("learns nothing from a protected column, and asks nothing about one", async () => {
    const { questions } = await readFile("a,b\n31/12/2025,03/04/2025", { a: "date*", b: "date" });
    expect(questions).toMatchObject([{ column: "b" }]);
    expect(await valuesOf("date*", ["03/04/2025"])).toEqual([refusal("date_order")]);
  });

  it("asks for a zone, and applies it by the day", async () => {
    const cells = ["2024-01-10 12:00", "2024-03-10 03:30:00.123456", "2024-03-10 02:30", "2024-11-03 01:30"];
    expect((await column("timestamptz", cells)).questions).toMatchObject([{ option: "time_zone", column: "v" }]);
    expect(await valuesOf("timestamptz", [...cells, "2024-01-10T12:00Z"], { time_zone: "America/New_York" })).toEqual([
      "2024-01-10T12:00:00-05:00",
      "2024-03-10T03:30:00.123456-04:00",
      refusal("skipped"),
      refusal("-04:00 or -05:00"),
      "2024-01-10T12:00:00Z",
    ]);
    expect(await valuesOf("timetz", ["12:00"], { time_zone: "+5:30" })).toEqual(["12:00:00+05:30"]);
    expect(await valuesOf("timetz", ["12:00"], { time_zone: "Europe/Paris" })).toEqual([refusal("offset")]);
  });
});
