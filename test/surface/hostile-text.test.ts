import { parse } from "csv-parse/sync";
import { pino } from "pino";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { openTestApi, type TestApi } from "../support/api.ts";
import { outcome, query } from "../support/api-shop.ts";
import { asWritten, ENGINES } from "../support/databases.ts";
import { jsonLines } from "../support/export-bytes.ts";
import {
  HOSTILE_COLUMN as COLUMN,
  HOSTILE_DDL,
  HOSTILE_POLICY,
  HOSTILE_LINE as LINE,
  HOSTILE_TABLE as TABLE,
  HOSTILE_TEXT as TEXT,
} from "../support/hostile-text.ts";

const MODEL = `/api/v1/models/${encodeURIComponent(TABLE)}`;
const FORMULA = /^\s*[=+\-@]/;
const values = { id: LINE, title: TEXT, [COLUMN]: TEXT };

describe.each(ENGINES)("markup, quotes, formulas and line breaks stay text on %s", (engine) => {
  let api: TestApi;
  let admin: Record<string, string>;
  let key: string;
  const logged: string[] = [];

  async function send(line: string, body?: unknown, headers = admin) {
    const reply = await api.send(line, { ...headers, "X-Trace-ID": LINE, "User-Agent": LINE }, body);
    expect(outcome(reply), reply.text).toMatch(/^20/);
    return reply;
  }

  beforeAll(async () => {
    const ddl = engine === "mysql" ? asWritten(HOSTILE_DDL) : HOSTILE_DDL;
    api = await openTestApi(engine, { ddl, policy: HOSTILE_POLICY, environment: { LOUVER_LOG_LEVEL: "info" } });
    const { logger } = api.project.services;
    logger[pino.symbols.streamSym] = { write: (line: string) => logged.push(line) };
    admin = (await api.addUser("admin@example.com", ["admin"])).token;
    await send(`POST ${MODEL}/records`, { data: { id: "other", title: "Untouched" } });
    key = (await send(`POST ${MODEL}/records`, { data: values, reason: TEXT })).body.key;
  });
  afterAll(() => api.close());

  it("in SQL: as a table, a column, a key, a value, a filter, a search and an alias", async () => {
    expect(key).toBe(encodeURIComponent(key));
    const filters = ["eq", "contains", "starts_with", "ends_with"].map((op) => ({ field: COLUMN, op, value: TEXT }));
    for (const asked of [{ filters, order: [{ field: COLUMN }] }, { search: `"'></script> t;--\\ %s` }]) {
      expect((await send(`GET ${MODEL}/records${query(asked)}`)).body.rows).toEqual([{ key, values }]);
    }
    const aggregations = [{ function: "count", alias: LINE }];
    const grouped = await send("POST /api/v1/tools/aggregate", {
      model: TABLE,
      filters,
      aggregations,
      group_by: [COLUMN],
    });
    expect(grouped.body.data.rows).toEqual([{ [COLUMN]: TEXT, [LINE]: 1 }]);

    await send(`PATCH ${MODEL}/records/${key}`, { data: { [COLUMN]: LINE }, expected: { [COLUMN]: TEXT } });
    await send(`POST ${MODEL}/bulk-update`, {
      filters: [{ field: COLUMN, op: "in", value: [LINE] }],
      data: { [COLUMN]: TEXT },
    });
    const { rows } = (await send(`GET ${MODEL}/records${query({ order: [{ field: "title" }] })}`)).body;
    expect(rows).toHaveLength(2);
    expect(rows.map((row) => row.values)).toEqual(
      expect.arrayContaining([values, { id: "other", title: "Untouched", [COLUMN]: null }]),
    );
  });

  it("in Louver's own tables: as a reason, a header, a comment and a view's name", async () => {
    const found = await send(`GET /api/v1/audit${query({ trace_id: LINE, model: TABLE, action: "create" })}`);
    expect(found.body.rows[0]).toMatchObject({ reason: TEXT, trace_id: LINE, after_snapshot: values });

    const name = LINE.slice(0, 80).trim();
    await send("POST /api/v1/saved-views", { model: TABLE, name, settings: { columns: [COLUMN] } });
    expect((await send("GET /api/v1/saved-views")).body.views).toMatchObject([{ name, model: TABLE }]);

    const clerk = (await api.addUser("clerk@example.com", ["clerk"])).token;
    const { id } = (await send(`PATCH ${MODEL}/records/${key}`, { data: { title: "" }, reason: TEXT }, clerk)).body
      .approval;
    const decided = await send(`POST /api/v1/approvals/${id}/reject`, { comment: TEXT });
    expect(decided.text.split(JSON.stringify(TEXT)).length).toBeGreaterThan(3);
  });

  it.each([`${MODEL}/export`, "/api/v1/audit/export"])("in the file and the file name of %s", async (path) => {
    const csv = await send(`GET ${path}?format=csv`);
    expect(csv.headers["content-disposition"]).toMatch(/^attachment; filename="\w[\w.-]*\.csv"$/);
    const cells = parse(csv.text, { bom: true }).flat();
    expect(cells).toContain(`'${TEXT}`);
    expect(cells.filter((cell) => FORMULA.test(cell))).toEqual([]);
    expect(jsonLines((await send(`GET ${path}?format=jsonl`)).text).flatMap(Object.values)).toContain(TEXT);
  });

  it.each(["csv", "xlsx"])("in a %s file that is imported again, under any name", async (format) => {
    const file = Buffer.from(
      await (await fetch(`${api.url}${MODEL}/export?format=${format}`, { headers: admin })).arrayBuffer(),
    );
    const file_name = `../../${TEXT}`;
    const { outcome: planned } = (await send(`POST ${MODEL}/import${query({ mode: "dry_run", file_name })}`, file))
      .body;
    expect(planned.counts).toMatchObject({ unchanged: 2 });
  });

  it("in the server's log, where each entry is one line of JSON", async () => {
    await api.send(`GET /api/v1/models/${encodeURIComponent(TEXT)}/records`, { ...admin, "X-Louver-Role": LINE });
    expect(logged.map((line) => JSON.parse(line))).toContainEqual(
      expect.objectContaining({ model: TABLE, trace_id: LINE }),
    );
    for (const line of logged) expect(line).toMatch(/^\P{Cc}*\n$/u);
  });
});
