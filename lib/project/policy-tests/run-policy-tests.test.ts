import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { createTestDatabase, ENGINES, type TestDatabase } from "../../../test/support/databases.ts";
import type { Database } from "../../db/database.ts";
import { openDatabase } from "../../db/open-database.ts";
import { loadPolicy } from "../../policy/load-policy.ts";
import type { Policy } from "../../policy/policy.ts";
import { runPolicyTests } from "./run-policy-tests.ts";

const TABLES = `
  create table orders (id bigint primary key, tenant_id text, status text, created_by text, card text);
  create table lines (order_id bigint references orders, place integer, primary key (order_id, place));
  insert into orders values (1, 'a', 'open', 'x', ''), (2, 'b', 'open', 'x', ''), (9007199254740993, 'a', 'draft', 'x', '');
  insert into lines values (1, 1), (1, 2)`;

const POLICY = `version: 1
roles:
  clerk:
    models:
      lines: { fields: { "*": allow } }
      orders:
        fields:
          "*": allow
          card: { action: mask, reveal: require_approval }
        scoping: { tenant_id: principal.tenant_id }
        row_policies:
          - { name: own_drafts, condition: status != 'draft' OR created_by = principal.user_id }
          - { name: leads, condition: "'lead' IN principal.roles", bypass: true }
        write_policy: { delete: require_approval }
  lead: {}`;

const PRINCIPALS = `principals:
  other: { role: clerk, tenant_id: a, user_id: y }
  leader: { role: clerk, roles: [lead], tenant_id: a }`;
const DRAFT = '"9007199254740993"';

describe.each(ENGINES)("on %s", (engine) => {
  let fixture: TestDatabase;
  let database: Database;
  let policy: Policy;
  beforeAll(async () => {
    fixture = await createTestDatabase(engine, TABLES);
    database = await openDatabase(fixture.url);
    policy = loadPolicy({ file: "policy.yaml", text: POLICY }, await database.readCatalogue());
  });
  afterAll(() => database.close().then(fixture.drop));

  async function failuresOf(test: string): Promise<string> {
    const text = `${PRINCIPALS}\ntests:\n  - { ${test} }`;
    const [result] = await runPolicyTests({ file: "t.yaml", text }, policy, database);
    return result.failures.flat().join("\n");
  }

  it.each([
    `as: other, model: orders, rows: { visible: [1], hidden: [2, ${DRAFT}] }`,
    `as: leader, model: orders, rows: { visible: [${DRAFT}], hidden: [2] }`,
    "as: clerk, model: orders, rows: { hidden: [1] }, write_policy: { delete: require_approval }",
    "as: clerk, model: lines, rows: { visible: [{ order_id: 1, place: 2 }] }, relations: { order: allow }",
    "as: lead, model: orders, allowed: false, fields: { id: deny }, console: { audit: deny }, rows: { hidden: [1] }",
  ])("passes %s", async (test) => {
    expect(await failuresOf(test)).toBe("");
  });

  it.each([
    ["fields: { card: allow }", /^t.yaml:5: expected orders.card to be allow, and found mask.\n.*\n.*policy.yaml:9,/],
    ["fields: { card: { reveal: allow } }", /found require_approval/],
    ["fields: { id: { writable: true } }", /may not update/],
    ["write_policy: { delete: allow }", /found require_approval.*policy.yaml:14,/s],
    ["write_policy: { require_reason: true }", /needs no reason/],
    ["relations: { lines: deny }", /found allow/],
    ["console: { audit: allow }", /has no sections/],
    ["allowed: false", /policy.yaml:6,/],
    ["rows: { visible: [2] }", /outside the scope on tenant_id.*policy.yaml:10,/s],
    [`rows: { visible: [${DRAFT}] }`, /fails the row policy "own_drafts".*policy.yaml:12,/s],
    ["rows: { hidden: [1] }", /found visible/],
    ["rows: { hidden: [7] }", /found no such row/],
    ["rows: { hidden: [{ status: open }] }", /found several rows/],
  ])("fails %s, and says why", async (expectation, message) => {
    expect(await failuresOf(`as: other, model: orders, ${expectation}`)).toMatch(message);
  });

  it.each([
    ["as: othr, model: orders, allowed: true", 'Did you mean "other"?'],
    ["as: other, model: order, allowed: false", 'Did you mean "orders"?'],
    ["as: lead, model: orders, fields: { crad: deny }", 'Did you mean "card"?'],
    ["as: other, model: orders, relations: { line: deny }", 'Did you mean "lines"?'],
    ["as: other, model: orders, feilds: { card: mask }", 'Did you mean "fields"?'],
    ["as: other, model: orders, fields: { card: masked }", 'Did you mean "mask"?'],
    ["as: other, model: orders, rows: { hidden: [9007199254740993] }", "in quotes"],
    ["as: other, model: orders, rows: { hidden: [one] }", 'does not fit "id"'],
    ["as: other, model: lines, rows: { hidden: [1] }", "{ order_id: …, place: … }"],
    ["as: other, fields: { card: mask }", 'needs a "model"'],
    ["as: other, model: orders", "expects nothing"],
  ])("refuses %s", async (test, message) => {
    const error = await failuresOf(test).catch((thrown) => thrown);
    expect(error.message).toMatch(/^t.yaml:5: /);
    expect(error.message).toContain(message);
  });
});
