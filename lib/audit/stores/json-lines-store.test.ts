import { appendFileSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { PATIENT_CALL, sampleRecord } from "../../../test/support/audit-stores.ts";
import { tempFolder } from "../../../test/support/project-folder.ts";
import { parseJson, stringifyJson } from "../../views/json-text.ts";
import { AuditAggregator } from "./aggregator.ts";
import { type JsonLinesOptions, jsonLinesStore } from "./json-lines-store.ts";

function open(options: Partial<JsonLinesOptions> = {}) {
  const folder = tempFolder();
  onTestFinished(folder.remove);
  const directory = options.directory ?? join(folder.path, "log");
  const store = jsonLinesStore({ name: "files", ...options, directory });
  return {
    store,
    directory,
    paths: () => readdirSync(directory).map((name) => join(directory, name)),
    write: (records) => store.write(records, PATIENT_CALL),
    numbers: async (filter = {}, limit = 100) =>
      (await store.query(filter, limit, PATIENT_CALL)).map(({ seq }) => Number(seq)),
  };
}

const numbered = (...numbers: number[]) => numbers.map((seq) => sampleRecord(seq));

afterEach(() => vi.useRealTimers());

test("keeps values exactly, in files that only their owner can read", async () => {
  const { store, write, paths, directory } = open();
  const row = parseJson('{"id": 9007199254740993, "price": 0.10000000000000000001, "__proto__": "a\\n\\u2028b"}');
  const record = sampleRecord(1, { after_snapshot: row as never });
  await write([record]);
  expect(stringifyJson((await store.query({}, 5, PATIENT_CALL))[0].after_snapshot)).toBe(stringifyJson(row));
  expect([directory, ...paths()].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
});

test("rotates by size, keeps the newest files, and leaves other files alone", async () => {
  const maxFileBytes = 2 * (stringifyJson(sampleRecord(1)).length + 1);
  const { write, paths, numbers, directory } = open({ maxFileBytes, keepFiles: 3 });
  await write(numbered(1, 2, 3));
  writeFileSync(join(directory, "notes.jsonl"), "mine");
  await Promise.all([write(numbered(4)), write(numbered(5, 6, 7))]);
  expect(paths().map((path) => statSync(path).size)).toEqual([maxFileBytes, maxFileBytes, maxFileBytes / 2, 4]);
  expect(await numbers()).toEqual([7, 6, 5, 4, 3]);
});

test("removes a file once all of its records are past retention, even with nothing to write", async () => {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.parse("2001-03-03T12:00:00Z") });
  const { store, write, numbers } = open({ retentionDays: 2 });
  await write([1, 2, 3].map((day) => sampleRecord(day, { timestamp: `2001-03-0${day}T23:59:59.999Z` })));
  expect(await numbers()).toEqual([3, 2, 1]);
  vi.setSystemTime("2001-03-04T00:00:00Z");
  await store.tidy(PATIENT_CALL);
  expect(await numbers()).toEqual([3, 2]);
});

test.each([10, 100_000])("reads past a torn last line of %i bytes, and cuts it off before writing", async (bytes) => {
  const { write, paths, directory } = open();
  await write(numbered(1, 2));
  appendFileSync(paths()[0], `{"id":"${"x".repeat(bytes)}`);
  const restarted = open({ directory });
  expect(await new AuditAggregator([restarted.store]).query({ filter: {} }, 5)).toMatchObject({
    records: [{ seq: "2" }, { seq: "1" }],
    unavailable: [],
  });
  await restarted.write(numbered(2, 3));
  const lines = readFileSync(paths()[0], "utf8").trimEnd().split("\n");
  expect(lines.map((line) => JSON.parse(line).seq)).toEqual(["1", "2", "2", "3"]);
  expect(await restarted.numbers()).toEqual([3, 2, 1]);
});

test("gives the rest, marked as partial, when a line in the middle is damaged", async () => {
  const { store, write, paths } = open();
  await write(numbered(1));
  appendFileSync(paths()[0], "not a record\n");
  await write(numbered(2));
  const page = await new AuditAggregator([store]).query({ filter: {} }, 5);
  expect(page).toMatchObject({ records: [{ seq: "2" }, { seq: "1" }], unavailable: ["files"] });
});

test("orders records that were written late, and sees what was added since the last query", async () => {
  const { write, numbers } = open({ maxFileBytes: 1500 });
  await write(numbered(5, 9, 1, 8, 2, 3, 4));
  expect(await numbers({}, 3)).toEqual([9, 8, 5]);
  expect(await numbers({ olderThan: sampleRecord(5) }, 3)).toEqual([4, 3, 2]);
  await write(numbered(7));
  expect(await numbers({}, 3)).toEqual([9, 8, 7]);
});

test("changes nothing in a folder that it only browses", async () => {
  const { store, directory } = open({ browseOnly: true });
  expect(Object.keys(store).sort()).toEqual(["name", "prepare", "query"]);
  expect((await new AuditAggregator([store]).query({ filter: {} }, 5)).unavailable).toEqual(["files"]);
  expect(existsSync(directory)).toBe(false);
});

test.each([
  [{ keepFiles: 0 }, /keepFiles/],
  [{ retention_days: 3 }, /retention_days/],
  [{ name: "*" }, /name: Use up to 64/],
  [{ browseOnly: true, keepFiles: 1 }, /changes no file/],
])("refuses the options %j", (options, message) => expect(() => open(options)).toThrow(message));
