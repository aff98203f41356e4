import ExcelJS from "exceljs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readFile, TYPES } from "../../test/support/import-files.ts";
import { toInertText } from "../formats/inert-text.ts";
import { LouverError } from "../wire/errors.ts";
import { sameValue } from "./same-value.ts";

const FIELDS = {
  id: "integer",
  full_name: "text",
  total: "money",
  is_paid: "boolean",
  due_on: "date",
  seen_at: "timestamp",
};
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const WINDOWS = { "€": "\x80", "“": "\x93", Ÿ: "\x9f" };

const orNull = (arbitrary) => fc.option(arbitrary, { freq: 6 });
const instant = fc.integer({ min: -600e6, max: 2e9 }).map((time) => new Date(time * 1000).toISOString().slice(0, 19));
const record = fc.tuple(
  fc.integer({ min: 1, max: 999 }),
  orNull(fc.string({ unit: fc.constantFrom(..."aZ0 ,;\t|\"'=-\n\r€“Ÿé"), maxLength: 8 })),
  orNull(fc.integer({ min: -1e9, max: 1e9 }).map((cents) => (cents / 100).toFixed(2))),
  orNull(fc.boolean()),
  orNull(instant.map((text) => text.slice(0, 10))),
  orNull(instant),
);
// The last record has a day past the twelfth, which settles the order of the others.
const table = fc
  .array(record, { maxLength: 6 })
  .map((rows) => [...rows, [1000, "é", "1.50", true, "2024-12-31", "2024-12-31T13:00:00"]]);

const DATES = {
  iso: (y, m, d) => `${y}-${m}-${d}`,
  british: (y, m, d) => `${d}/${m}/${y}`,
  american: (y, m, d) => `${Number(m)}/${Number(d)}/${y.slice(2)}`,
  german: (y, m, d) => `${d}.${m}.${y}`,
  named: (y, m, d) => `${MONTHS[m - 1]} ${Number(d)}, ${y}`,
  short: (y, m, d) => `${d}-${MONTHS[m - 1]}-${y.slice(2)}`,
};
const ENCODINGS = {
  utf8: (text) => Buffer.from(text),
  markedUtf8: (text) => Buffer.from(`\uFEFF${text}`),
  utf16: (text) => Buffer.from(text, "utf16le"),
  markedUtf16: (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  bigUtf16: (text) => Buffer.from(text, "utf16le").swap16(),
  markedBigUtf16: (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  windows: (text) => Buffer.from([...text].map((each) => WINDOWS[each] ?? each).join(""), "latin1"),
};
const style = fc.record({
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
  delimiter: fc.constantFrom(",", ";", "\t", "|"),
  hasSepLine: fc.boolean(),
  lineEnds: fc.array(fc.constantFrom("\n", "\r\n", "\r"), { minLength: 1, maxLength: 3 }),
  title: fc.constantFrom([], [["Orders, May; all"]], [["Report"], ["Total", "12"], []]),
  emptyEvery: fc.constantFrom(1, 3, 99),
  padding: fc.nat(2),
  isShouted: fc.boolean(),
  marks: fc.constantFrom([".", ""], [".", ","], [".", "'"], [",", ""], [",", "."], [",", "\u00a0"]),
  booleans: fc.constantFrom(["false", "true"], ["FALSE", "TRUE"], ["No", "Yes"], ["0", "1"]),
  dates: fc.constantFrom(...Object.keys(DATES)),
  hasHalfDays: fc.boolean(),
});

function spell([id, name, total, isPaid, day, time], { marks: [mark, group], booleans, dates, hasHalfDays }) {
  const number = (text) => text.replace(".", mark).replace(/\B(?=(\d{3})+(?!\d))/g, group);
  const date = (text) => DATES[dates](...text.slice(0, 10).split("-"));
  const clock = (hour, rest) => (hasHalfDays ? `${hour % 12 || 12}${rest} ${hour < 12 ? "AM" : "PM"}` : hour + rest);
  const moment = time && `${date(time)} ${clock(Number(time.slice(11, 13)), time.slice(13))}`;
  return [
    number(String(id)),
    name,
    total && number(total),
    isPaid === null ? null : booleans[Number(isPaid)],
    day && date(day),
    moment,
  ];
}

function layOut(records, { title, isShouted, emptyEvery }) {
  const header = Object.keys(FIELDS).map((name) => (isShouted ? name.toUpperCase().replace("_", " ") : name));
  return [...title, header, ...records.flatMap((cells, at) => (at % emptyEvery === 0 ? [cells, []] : [cells]))];
}

function saveAsText(rows, how) {
  const { delimiter, lineEnds } = how;
  const quote = (text) =>
    text === "" || /["\r\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
  const records = rows.map((row) => spell(row.with(1, row[1] && toInertText(row[1])), how));
  const lines = layOut(records, how).map(
    (cells) => cells.map((cell) => (cell === null ? "" : quote(cell))).join(delimiter) + delimiter.repeat(how.padding),
  );
  const all = how.hasSepLine ? [`sep=${delimiter}`, ...lines] : lines;
  return ENCODINGS[how.encoding](all.map((line, at) => line + lineEnds[at % lineEnds.length]).join(""));
}

async function saveAsWorkbook(rows, how, isTyped, date1904) {
  const typed = ([id, name, total, isPaid, day, time]) => [
    id,
    name,
    total && Number(total),
    isPaid,
    day && new Date(day),
    time && new Date(`${time}Z`),
  ];
  const records = rows.map((row) => (isTyped ? typed(row) : spell(row, how)));
  const book = new ExcelJS.Workbook();
  book.properties.date1904 = date1904;
  book.addWorksheet("Orders").addRows(layOut(records, how));
  return Buffer.from(await book.xlsx.writeBuffer());
}

describe("a table reads as the clean one does", () => {
  it("when saved as text in any style", async () => {
    const property = fc.asyncProperty(table, style, async (rows, how) => {
      const file = await readFile(saveAsText(rows, how), FIELDS);
      expect(file).toMatchObject({ questions: [], row_count: rows.length, values: rows });
      expect(file.rows.filter((row) => row.problem)).toEqual([]);
    });
    await fc.assert(property, { seed: 7, numRuns: 200 });
  });

  it("when saved as a workbook, with typed cells or text", async () => {
    const types = Object.values(FIELDS).map((type) => TYPES[type]);
    const property = fc.asyncProperty(table, style, fc.boolean(), fc.boolean(), async (rows, ...how) => {
      const { values } = await readFile(await saveAsWorkbook(rows, ...how), FIELDS);
      const same = (value, row, at) => (sameValue(types[at], rows[row][at], value) ? rows[row][at] : value);
      expect(values.map((cells, row) => cells.map((value, at) => same(value, row, at)))).toEqual(rows);
    });
    await fc.assert(property, { seed: 7, numRuns: 25 });
  });

  it("when the options that were found are given back", async () => {
    const property = fc.asyncProperty(table, style, async (rows, how) => {
      const content = saveAsText(rows, how);
      const found = await readFile(content, FIELDS);
      expect(await readFile(content, FIELDS, found.options)).toEqual(found);
    });
    await fc.assert(property, { seed: 7, numRuns: 30 });
  });
});

it("a file with damaged bytes is read whole or refused in words", async () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(table, style, fc.boolean(), damage, async (rows, how, isText, changes) => {
    const content = isText ? saveAsText(rows, how) : await saveAsWorkbook(rows, how, true, false);
    for (const [at, byte] of changes) content[at % content.length] = byte;
    const result = await readFile(content, FIELDS).catch((error) => error);
    if (result instanceof Error) expect(result).toBeInstanceOf(LouverError);
    else expect(result.rows).toHaveLength(result.questions.length > 0 ? 0 : result.row_count);
  });
  await fc.assert(property, { seed: 7, numRuns: 40 });
});
