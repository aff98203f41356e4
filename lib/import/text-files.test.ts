import { truncateSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { fieldsOf, readFile, saveFile } from "../../test/support/import-files.ts";
import { MAX_ROW_SIZE } from "../formats/read/faults.ts";
import { MAX_IMPORT_BYTES } from "../wire/imports.ts";
import { openImportFile } from "./open-import-file.ts";

const PEOPLE = { id: "integer", name: "text" };
const bytes = (text) => Buffer.from(text, "latin1");
const fieldsIn = ({ columns }) => columns.map(({ id, field }) => [id, field]);

describe("a text file", () => {
  it("tells NULL, the empty string and the word NULL apart", async () => {
    const { values } = await readFile('id,a,b,c\n1,,"",NULL', { id: "integer", a: "text", b: "text", c: "text" });
    expect(values).toEqual([[1, null, "", "NULL"]]);
  });

  it.each([
    ["quotes around everything", '"id","name"\n"1",""', null],
    ["spaces after delimiters", 'id, name\n1, "a, b" ', "a, b"],
    ["spaces that belong to the text", "id,name\n1, a ", " a "],
    ["a quote inside a bare cell", 'id,name\n1,5" nail', '5" nail'],
    ["TSV with no quoting", 'id\tname\n1\t"Big" Jim', '"Big" Jim'],
    ["another delimiter in its cells", "id;name\n1;a,b,c,d", "a,b,c,d"],
    ["a sep line saved by a spreadsheet", '\uFEFF"sep=:"\r\nid:name\r\n1:a', "a"],
    ["a short row", "id,name\n1", null],
    ["the end mark of DOS", "id,name\r\n1,a\r\n\x1a", "a"],
    ["a title that names a field", "Name\n\nid,name\n1,a", "a"],
    ["notes as wide as the header", "Exported by,Finance\nName,Customers\nid,name\n1,a", "a"],
    ["Windows-1252", bytes("id,name\n1,\x80 \x84Gru\xdf\x93 \x9f\xe9"), "€ „Gruß“ Ÿé"],
    ["its first accent late", bytes(`id,name${"\n".repeat(70_000)}1,\xe9`), "é"],
    ["UTF-16 that is mostly not ASCII", Buffer.from(`id,name\n1,${"一丁".repeat(30)}`, "utf16le"), "一丁".repeat(30)],
  ])("is read with %s", async (_, content, name) => {
    expect((await readFile(content, PEOPLE)).values).toEqual([[1, name]]);
  });

  it("keeps the commas of a single column", async () => {
    expect((await readFile("price\n1,5\n2", { price: "decimal" })).values).toEqual([["1.5"], ["2"]]);
  });

  it("numbers rows as a spreadsheet does, and says what it found", async () => {
    const file = await readFile('sep=;\nTitle\n\nid;name;\n1;"a\nb";\n;;\n2;c;', PEOPLE);
    expect(file.rows.map((row) => row.number)).toEqual([4, 6]);
    expect(file).toMatchObject({ row_count: 2, options: { encoding: "utf-8", delimiter: ";", header_row: 3 } });
    expect(file.columns.flatMap((column) => column.samples)).toEqual(["1", "2", "a\nb", "c"]);
  });

  it("refuses a row that is too wide, or that repeats the header", async () => {
    const { rows } = await readFile("id,name\n1,Smith, J\nid,name\n2,b,,", PEOPLE);
    const problems = [expect.stringContaining("past the last header"), expect.stringContaining("repeats"), undefined];
    expect(rows.map((row) => row.problem)).toEqual(problems);
  });
});

describe("headers", () => {
  it("match whatever their case, spacing and punctuation, and the exact name first", async () => {
    const types = { no_of_items: "text", ["__proto__"]: "text", "a.b": "text", ab: "text", prénom: "text" };
    const file = await readFile(" No. of ITEMS ,__proto__,ab,a.b,Prenom\n1,2,3,4,5", types, { mapping: {} });
    expect(file.columns.map((column) => column.field)).toEqual(["no_of_items", "__proto__", "ab", "a.b", "prénom"]);
    expect((await readFile("A B\n1", types)).questions).toMatchObject([{ option: "mapping", column: "A B" }]);
  });

  it("leave no value out without being told to", async () => {
    const content = "id,constructor,,Unused\n1,a,b,";
    const { questions } = await readFile(content, PEOPLE);
    expect(questions.map((question) => question.column)).toEqual(["constructor", "#3"]);
    expect(questions[0].choices.map((choice) => choice.value)).toEqual(["name", null]);
    expect((await readFile(content, PEOPLE, { mapping: { constructor: null, "#3": "name" } })).values).toEqual([
      [1, "b"],
    ]);
  });

  it("ask when two columns go to one field", async () => {
    const content = "Name,name,name\na,b,c";
    const file = await readFile(content, PEOPLE);
    expect(Object.fromEntries(fieldsIn(file))).toEqual({ Name: null, name: "name", "#3": null });
    expect(file.questions.map((question) => question.column)).toEqual(["Name", "#3"]);
    const twice = await readFile(content, PEOPLE, { mapping: { Name: "name", name: null, "#3": "name" } });
    expect(twice.questions).toMatchObject([{ column: "#3", message: expect.stringContaining("both go to Name") }]);
  });

  it.each(["Nr,Feld\n1,a\n2,name", "Nr,Feld,Ort\n1,a,b\n,name,"])("are not taken from a record of %j", async (text) => {
    expect(await readFile(text, PEOPLE)).toMatchObject({ row_count: 2, options: { header_row: 1 } });
  });

  it("are on the row that the option names", async () => {
    expect((await readFile("id,name\nname,id\na,1", PEOPLE, { header_row: 2 })).values).toEqual([["a", 1]]);
  });
});

describe("a file that can't be read", () => {
  const rows = "1,a\n".repeat(100);

  it.each([
    ["is empty", ""],
    ["is empty", "\uFEFF\r\n \r\n"],
    ["not text", Buffer.from(Array.from({ length: 500 }, (_, at) => (at * 37) % 256))],
    ["gzip", gzipSync("id\n1")],
    ["old .xls", Buffer.from("d0cf11e0a1b11ae10000", "hex")],
    ["HTML", "<html><table><tr><td>secret"],
    ["JSON", '[{"id": "secret"}]'],
    ["mixes UTF-8", bytes("id,name\n1,\xc3\xa9\n2,\xe9 \xe9 ")],
    ["not valid utf-8", bytes("\xef\xbb\xbfid,name\n1,\xe9 ")],
    ["Row 102 has a broken quote", `id,name\n${rows}2,"secret\n3,b`],
    ["Row 2 has a broken quote", 'id,name\n1,"secret\n2,"b"\n3,c'],
    ["Row 2 has a broken quote", 'id\tname\n1\t"secret\n2\t"b"\n3\tc'],
    ["Row 2 has a broken quote", 'id,name\n1,"a "secret" b"'],
  ])("is refused with %j, and no cell in the message", async (words, content) => {
    const error = await readFile(content, PEOPLE).catch((caught) => caught);
    expect(error).toMatchObject({ code: "BAD_REQUEST", message: expect.stringContaining(words) });
    expect(error.message).not.toContain("secret");
    expect(error.cause).toBeUndefined();
  });

  it.each([
    { encoding: "ebcdic" },
    { delimiter: '"' },
    { delimiter: ";;" },
    { header_row: 0 },
    { header_row: 9 },
    { date_order: "myd" },
    { decimal_mark: ";" },
    { time_zone: "Mars/Olympus" },
    { mapping: { name: "salary" } },
    { mapping: { nmae: "name" } },
    { mapping: { "#9": "name" } },
  ])("names the option in %j", async (options) => {
    const message = expect.stringContaining(Object.keys(options)[0]);
    await expect(readFile("id,name\n1,a", PEOPLE, options)).rejects.toMatchObject({ code: "BAD_REQUEST", message });
  });

  it("names the limit of a file", async () => {
    const path = saveFile("id\n1");
    truncateSync(path, MAX_IMPORT_BYTES + 1);
    const refusal = { code: "PAYLOAD_TOO_LARGE", message: expect.stringContaining("200 MB") };
    await expect(openImportFile(path, fieldsOf(PEOPLE), {})).rejects.toMatchObject(refusal);
  });

  it.each([
    ["long", () => "x".repeat(MAX_ROW_SIZE + 10)],
    ["wide", () => ",".repeat(200_000)],
  ])("names the row that is too %s", async (_, cell) => {
    const refusal = { code: "PAYLOAD_TOO_LARGE", message: expect.stringContaining("Row 102") };
    await expect(readFile(`id,name\n${rows}2,${cell()}`, PEOPLE)).rejects.toMatchObject(refusal);
  });
});
