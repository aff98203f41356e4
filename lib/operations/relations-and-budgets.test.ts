import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { ENGINES } from "../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../test/support/louver.ts";
import { refusalOf } from "../../test/support/staff.ts";
import { getRecord, queryRecords } from "./index.ts";

const numbers = (last: number) => `with recursive n (i) as (select 1 union all select i + 1 from n where i < ${last})`;
// 120 shelves of 101 books, but the first shelf's books 1 and 121 are another tenant's.
const RECURSIVE =
  "with recursive n (i) as (select min(id) from shelves union all select i from n) select i from n where i = 0";
// MySQL bounds a recursion by itself.
const SLEEPING = "select id as i from shelves where id = 1 and sleep(id * 600) = 2";
const ddl = (engine) => `
  create table shelves (id integer primary key, name text);
  create table books (id integer primary key, shelf_id integer references shelves (id), tenant_id integer, code text);
  create index books_by_shelf on books (shelf_id);
  insert into shelves ${numbers(120)} select i, 'Shelf' from n;
  insert into books ${numbers(12120)}
    select i, (i - 1) % 120 + 1, case when i in (1, 121) then 2 else 1 end, 'secret' from n;
  create view endless as ${engine === "mysql" ? SLEEPING : RECURSIVE};`;

const policy = `
version: 1
roles:
  reader:
    models:
      "*": { fields: { "*": allow } }
      books: { fields: { code: mask }, scoping: { tenant_id: principal.tenant_id } }
  narrow:
    extends: reader
    models:
      shelves: { relations: { books: { max_depth: 2, fields: [id] } } }
  closed:
    extends: reader
    models:
      shelves: { relations: { books: deny } }
      books: { relations: { shelf: { max_depth: 0 } } }
  frugal:
    extends: reader
    budget: { max_rows: 3, max_include_depth: 1, max_selected_fields: 2, max_complexity_score: 8 }
  patient:
    extends: reader
    budget: { statement_timeout_ms: 30000 }
`;

const books = (inner = {}) => [{ relation: "books", ...inner }];
const shelf = (inner = {}) => [{ relation: "shelf", ...inner }];

describe.each(ENGINES)("relations and budgets on %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: ddl(engine), policy });
  });
  afterAll(() => louver.close());
  const as = (role: string) => louver.as(role, { tenant_id: "1" });
  const shelves = (role: string, query) => queryRecords(as(role), { model: "shelves", ...query });

  it("gives included rows under their own scope and masks", async () => {
    const { values, truncated } = await getRecord(as("reader"), { model: "shelves", key: 1, include: books() });
    expect(values.books).toHaveLength(99);
    expect(values.books[0]).toEqual({ id: 241, shelf_id: 1, tenant_id: 1, code: "s***" });
    expect(truncated).toBeUndefined();
  });

  it("follows a relation to its max_depth, with its fields alone", async () => {
    const { rows } = await shelves("narrow", { limit: 1, include: books({ include: shelf({ select: ["id"] }) }) });
    expect(rows[0].values.books[0]).toEqual({ id: 241, shelf: { id: 1 } });
    const tooDeep = shelves("narrow", { include: books({ include: shelf({ include: books() }) }) });
    expect(await refusalOf(tooDeep)).toMatchObject({
      code: "RELATION_NOT_ALLOWED",
      details: { relation: "books", requested: 3, allowed: 2 },
    });
    const unlisted = shelves("narrow", { include: books({ select: ["code"] }) });
    expect((await refusalOf(unlisted)).code).toBe("FIELD_NOT_ALLOWED");
  });

  it("refuses a denied relation, and one of depth 0", async () => {
    expect((await refusalOf(shelves("closed", { include: books() }))).code).toBe("RELATION_NOT_ALLOWED");
    const upward = queryRecords(as("closed"), { model: "books", include: shelf() });
    expect((await refusalOf(upward)).code).toBe("RELATION_NOT_ALLOWED");
  });

  it("runs one statement for the page and one a relation, however many rows", async () => {
    const { database } = louver.services;
    const execute = vi.spyOn(database, "execute");
    onTestFinished(() => execute.mockRestore());
    const statementsFor = async (limit: number) => {
      execute.mockClear();
      await shelves("patient", { limit, include: books({ select: [], include: shelf() }) });
      return execute.mock.calls.filter(([, options]) => options?.timeoutMs === 30_000).length;
    };
    expect([await statementsFor(1), await statementsFor(40)]).toEqual([3, 3]);
  });

  it("bounds a to-many relation for each row, for the reply and by max_rows, and says so", async () => {
    const sizesOf = async (role: string, limit: number) => {
      const { rows } = await shelves(role, { limit, include: books({ select: [] }) });
      expect(rows.at(-1).truncated).toEqual(["books"]);
      return rows.map((row) => row.values.books.length);
    };
    expect(await sizesOf("patient", 2)).toEqual([99, 100]);
    expect(await sizesOf("patient", 120)).toEqual(Array(120).fill(83));
    expect(await sizesOf("frugal", 2)).toEqual([3, 3]);
  });

  const filter = { field: "id", op: "gt", value: 0 };
  it.each([
    ["max_rows", { limit: 3 }, { limit: 4 }, 4, 3],
    ["max_include_depth", { include: books() }, { include: books({ include: shelf() }) }, 2, 1],
    [
      "max_selected_fields",
      { select: ["id", "name"] },
      { select: ["id", "name"], include: books({ select: ["id"] }) },
      3,
      2,
    ],
    ["max_complexity_score", { filters: [filter], include: books() }, { filters: Array(4).fill(filter) }, 9, 8],
  ])("accepts a request at %s, and names both figures above it", async (limit, within, over, requested, allowed) => {
    expect((await shelves("frugal", within)).rows).toHaveLength(3);
    const refusal = await refusalOf(shelves("frugal", over));
    expect(refusal).toMatchObject({ code: "QUERY_BUDGET_EXCEEDED", details: { limit, requested, allowed } });
    expect(refusal.message).toMatch(new RegExp(`${requested}.*${limit} allows ${allowed}`));
  });

  it("has the defaults that the docs give", () => {
    expect(as("reader").policy.roles.get("reader").budget).toEqual({
      max_rows: 1000,
      max_include_depth: 3,
      max_selected_fields: 100,
      statement_timeout_ms: 5000,
      max_complexity_score: 100,
    });
  });

  /** Whether some statement keeps its hold on the database for all of this wait. */
  async function isStillRead(waitMs: number): Promise<boolean> {
    const { database } = louver;
    if (engine === "postgres") {
      const lock = database.run(`do $$ begin set local lock_timeout = ${waitMs}; lock table endless; end $$`);
      return lock.then(
        () => false,
        (error) => (error.code === "55P03" ? true : Promise.reject(error)),
      );
    }
    if (engine === "mysql") {
      const lock = database.run(
        `set lock_wait_timeout = ${Math.ceil(waitMs / 1000)}; lock table endless write; unlock tables`,
      );
      return lock.then(
        () => false,
        (error) => (error.errno === 1205 ? true : Promise.reject(error)),
      );
    }
    // It takes a read for this connection to learn that the file now has a write-ahead log.
    await database.run(`pragma busy_timeout = ${waitMs}; select count(*) from shelves`);
    return (await database.run("pragma wal_checkpoint(truncate)"))[0].busy === 1;
  }

  it("stops an endless statement at the role's limit, while other requests go on", async () => {
    // The limit's clock stands still, so the other request must finish while the statement runs.
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => void vi.advanceTimersByTime(30_000).useRealTimers());
    const ended = vi.fn();
    const endless = refusalOf(queryRecords(as("patient"), { model: "endless" })).finally(ended);
    expect((await shelves("reader", { limit: 1 })).rows).toHaveLength(1);
    vi.advanceTimersByTime(29_999);
    expect((await shelves("reader", { limit: 1 })).rows).toHaveLength(1);
    expect(ended).not.toHaveBeenCalled();
    expect(await isStillRead(1)).toBe(true);

    vi.advanceTimersByTime(1);
    expect(await endless).toEqual({
      code: "QUERY_BUDGET_EXCEEDED",
      message: expect.stringContaining("30000 ms that statement_timeout_ms allows"),
      details: { limit: "statement_timeout_ms", allowed: 30_000 },
    });
    expect(await isStillRead(10_000)).toBe(false);
  });
});
