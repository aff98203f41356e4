import ExcelJS from "exceljs";
import { describe, expect, it } from "vitest";
import { readFile, workbookParts, zipOf } from "../../test/support/import-files.ts";
import { MAX_IMPORT_BYTES } from "../wire/imports.ts";

const refusal = (words) => ({ problem: expect.stringContaining(words) });
const inline = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
const HEADER = `<row>${inline("id")}${inline("v")}</row>`;
const PAIR = { id: "integer", v: "text" };

async function workbookOf(sheets, change = () => {}) {
  const book = new ExcelJS.Workbook();
  for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows);
  change(book);
  return Buffer.from(await book.xlsx.writeBuffer());
}

async function readValue(type, value, format, date1904 = false) {
  const content = await workbookOf({ Data: [["v"], [value]] }, (book) => {
    book.properties.date1904 = date1904;
    if (format) book.worksheets[0].getCell("A2").numFmt = format;
  });
  return (await readFile(content, { v: type })).values[0][0];
}

/** Changes the first entry of a zip's directory. */
function patched(zip, change) {
  change(zip.subarray(zip.readUInt32LE(zip.length - 6)));
  return zip;
}

describe("a workbook's cell", () => {
  it.each([
    ["text", { richText: [{ text: "a " }, { text: "b", font: { bold: true } }] }, "", "a b"],
    ["text", "'=1+1", "", "'=1+1"],
    ["text", 501, "00000", "00501"],
    ["text", 1.5, "0.00", "1.50"],
    ["text", 1e-7, "", "0.0000001"],
    ["text", 1.5, "[h]:mm", "36:00:00"],
    ["text", 4_111_111_111_111_110, "", refusal("last digits")],
    ["text", { formula: "A1", result: "x" }, "", "x"],
    ["text", { formula: "1/0", result: { error: "#DIV/0!" } }, "", refusal("error")],
    ["text", { formula: "A1" }, "", refusal("no saved result")],
    ["integer", 1.23e15, "", refusal("last digits")],
    ["integer", 1234, '#,##0 "days";[Red]-#,##0', 1234],
    ["integer", 45720, "d-mmm", refusal("holds a date")],
    ["decimal", { formula: "0.1+0.2", result: 0.1 + 0.2 }, "", "0.3"],
    ["decimal", 1.234, "0.00E+00", "1.234"],
    ["decimal", 0.15, "0%", "0.15"],
    ["decimal", 12_345_678_901_234.56, "", "12345678901234.56"],
    ["money", 100.1 - 100, "", "0.10"],
    ["money", 0.125, "0.00", "0.125"],
    ["float", 0.1 + 0.2, "", 0.1 + 0.2],
    ["boolean", true, "", true],
    ["boolean", 0, "", false],
    ["date", 45720, "mm-dd-yy", "2025-03-04"],
    ["date", 45720, "", "2025-03-04"],
    ["date", 59, "yyyy-mm-dd", "1900-02-28"],
    ["date", 60, "yyyy-mm-dd", refusal("no day")],
    ["date", 61, "[$-409]mmmm d, yyyy", "1900-03-01"],
    ["time", 14.5 / 24, "h:mm AM/PM", "14:30:00"],
    ["time", 0.5, "", "12:00:00"],
    ["timestamp", 45720.99999999999, "m/d/yy h:mm", "2025-03-05T00:00:00"],
    ["timestamp", 45720 + 1.25 / 86_400, "yyyy-mm-dd hh:mm:ss.000", "2025-03-04T00:00:01.250"],
  ])("of type %s reads %j in the format %j as %j", async (type, value, format, expected) => {
    expect(await readValue(type, value, format)).toEqual(expected);
  });

  it.each(["yyyy-mm-dd", ""])("counts days from 1904 where the workbook does, in the format %j", async (format) => {
    expect(await readValue("date", 44258, format, true)).toBe("2025-03-04");
  });

  it.each([
    [inline(""), ""],
    [inline("a_x000D_\n_x005F_x0041_"), "a\r\n_x0041_"],
    ['<c t="inlineStr"><is><r><t>東</t></r><r><t>京</t></r><rPh><t>とうきょう</t></rPh></is></c>', "東京"],
    ['<c t="str"><f>""</f><v></v></c>', null],
    ['<c s="1"/>', null],
    ['<c t="d"><v>2025-03-04T14:30:00Z</v></c>', "2025-03-04T14:30:00"],
  ])("reads %s as %j", async (cell, value) => {
    const content = await zipOf(workbookParts(`${HEADER}<row><c><v>1</v></c>${cell}</row>`));
    expect((await readFile(content, PAIR)).values).toEqual([[1, value]]);
  });

  it("finds its string in a table too large for memory", async () => {
    const texts = Array.from({ length: 20 }, (_, at) => `é${at}`.padEnd(1_000_000, "x"));
    const picks = [19, 0, 16, 15, 17];
    const rows = picks.map((at) => `<row><c><v>${at}</v></c><c t="s"><v>${at}</v></c></row>`);
    const parts = workbookParts(HEADER + rows.join(""), texts.map((text) => `<si><t>${text}</t></si>`).join(""));
    const { values } = await readFile(await zipOf(parts), PAIR);
    expect(values.map(([at, text]) => [at, text === texts[at]])).toEqual(picks.map((at) => [at, true]));
  });
});

describe("a workbook's sheets", () => {
  const table = (v) => [
    ["id", "v"],
    [1, v],
  ];

  it("gives the one visible sheet that fits", async () => {
    const content = await workbookOf({ Notes: [["Read me"]], Empty: [], Old: table("a"), Data: table("b") }, (book) => {
      book.getWorksheet("Old").state = "hidden";
    });
    const sheets = ["Notes", "Empty", "Old", "Data"];
    expect(await readFile(content, PAIR)).toMatchObject({ sheets, options: { sheet: "Data" }, values: [[1, "b"]] });
  });

  it("asks when several fit", async () => {
    const content = await workbookOf({ May: table("a"), June: table("b") });
    const { questions, options } = await readFile(content, PAIR);
    expect(questions).toMatchObject([{ option: "sheet", choices: [{ value: "May" }, { value: "June" }] }]);
    expect(options).toEqual({});
    expect((await readFile(content, PAIR, { sheet: "june" })).values).toEqual([[1, "b"]]);
    await expect(readFile(content, PAIR, { sheet: "July" })).rejects.toThrow('no sheet named "July"');
  });

  it("asks about values that have no header", async () => {
    const content = await workbookOf({ Data: [["id"], [1, null, "a"]] });
    expect((await readFile(content, PAIR)).questions).toMatchObject([{ option: "mapping", column: "#3" }]);
    expect((await readFile(content, PAIR, { mapping: { "#3": "v" } })).values).toEqual([[1, "a"]]);
  });
});

describe("a workbook that can't be read", () => {
  const withRows = (rows) => zipOf(workbookParts(HEADER + rows));

  it.each([
    ["cut short", "damaged", async () => (await withRows("")).subarray(0, 300)],
    ["with broken XML", "damaged", () => withRows("<row><secret></row>")],
    ["with a missing string", "damaged", () => withRows('<row><c t="s"><v>7</v></c></row>')],
    ["with a wrong checksum", "damaged", async () => patched(await withRows(""), (at) => at.writeUInt32LE(1, 16))],
    ["with a wrong size", "damaged", async () => patched(await withRows(""), (at) => at.writeUInt32LE(9, 24))],
    ["with a password", "encrypted", async () => patched(await withRows(""), (at) => at.writeUInt16LE(1, 8))],
    ["of another kind", ".ods", () => zipOf({ "content.xml": "<a/>" })],
    ["with no rows", "empty", () => zipOf(workbookParts(""))],
  ])("is refused %s", async (_, words, make) => {
    const refused = { code: "BAD_REQUEST", message: expect.stringContaining(words) };
    await expect(readFile(await make(), PAIR)).rejects.toMatchObject(refused);
  });

  it("is refused by its unpacked size, whatever its directory says", async () => {
    const tooLarge = { code: "PAYLOAD_TOO_LARGE", message: expect.stringContaining("200 MB") };
    const parts = { ...workbookParts(""), "xl/worksheets/data.xml": Buffer.alloc(MAX_IMPORT_BYTES + 1, " ") };
    const zip = await zipOf(parts, { compressionLevel: 1 });
    await expect(readFile(zip, PAIR)).rejects.toMatchObject(tooLarge);
    const lying = patched(zip, (at) => at.writeUInt32LE(100, 24));
    await expect(readFile(lying, PAIR)).rejects.toMatchObject(tooLarge);
  });

  it.each([
    ["Row 2", `<row>${'<c t="s"><v>0</v></c>'.repeat(20)}</row>`],
    ["200 MB", '<row><c t="s"><v>0</v></c></row>'.repeat(220)],
  ])("counts a shared string each time it is used, and names %s", async (words, rows) => {
    const zip = await zipOf(workbookParts(HEADER + rows, `<si><t>${"x".repeat(1_000_000)}</t></si>`));
    const tooLarge = { code: "PAYLOAD_TOO_LARGE", message: expect.stringContaining(words) };
    await expect(readFile(zip, PAIR)).rejects.toMatchObject(tooLarge);
  });
});
