// The console's words for a record's decisions, from records that real operations left.
import { afterAll, beforeAll, expect, test } from "vitest";
import { decisionsOf } from "../components/audit/decisions.ts";
import {
  createRecord,
  deleteRecord,
  getRecord,
  queryAudit,
  queryRecords,
  revealValue,
  updateRecord,
} from "../lib/operations/index.ts";
import { openTestLouver, type TestLouver } from "./support/louver.ts";

const ddl = `create table notes (id integer primary key, tenant_id text, body text, email text, author text);
create table secrets (id integer primary key);
insert into notes values (1, 'north', 'One', 'a@example.com', null), (2, 'north', 'Two', null, null);`;

const policy = `version: 1
default_field_action: redact
roles:
  admin:
    console: [audit, approvals]
    models:
      "*": { fields: { "*": allow }, write_policy: { create: allow, update: allow, delete: allow } }
  clerk:
    models:
      notes:
        scoping: { tenant_id: principal.tenant_id }
        row_policies: [{ name: early, condition: id < 10 }]
        fields: { id: allow, tenant_id: allow, body: allow, email: { action: mask, reveal: allow } }
        write_policy:
          update: allow
          delete: require_approval
          auto_set: { author: { value: principal.user_id, on: update } }
  trainee:
    extends: clerk
    models:
      notes: { write_policy: { update: deny } }
`;

let louver: TestLouver;
beforeAll(async () => {
  louver = await openTestLouver("sqlite", { ddl, policy });
});
afterAll(() => louver.close());

async function decided(role: string, operation, input: object): Promise<string[]> {
  const traceId = crypto.randomUUID();
  await operation({ ...louver.as(role, { tenant_id: "north" }), traceId }, input).catch((error) => {
    if (error.name !== "LouverError") throw error;
  });
  const { rows } = await queryAudit(louver.as("admin"), { trace_id: traceId });
  return rows.flatMap(decisionsOf).map(({ words }) => words);
}

const note = { model: "notes", key: "1" };

test("a read gives its reach, row policies, scope and each protected field", async () => {
  expect(await decided("trainee", getRecord, note)).toEqual([
    "The role could reach notes, by the trainee role's rule for that model.",
    "“early” took part in deciding which rows were within reach.",
    "Rows were limited to those whose Tenant ID was north.",
    "Email was not given in clear, by the rule for that field inherited from clerk.",
    "Author was not given in clear, by the policy's default for fields that no rule names.",
  ]);
});

const change = { ...note, data: { body: "New" } };
test.each([
  ["admin", getRecord, note, "The role could reach notes, by the admin role's rule for every model."],
  ["clerk", updateRecord, change, "The role could update these records, by the clerk role's rule for that model."],
  ["clerk", updateRecord, change, "Author was Louver's to fill in, and not the person's."],
  [
    "clerk",
    updateRecord,
    { ...change, key: "9" },
    "The role was not barred from asking to update these records. The request stopped for another reason.",
  ],
  ["trainee", updateRecord, change, "The role could not update these records."],
  ["clerk", createRecord, { model: "notes", data: {} }, "No rule let the role create these records."],
  [
    "clerk",
    deleteRecord,
    { ...note, reason: "Old" },
    "The role could delete these records only with approval, by the clerk role's rule for that model.",
  ],
  [
    "clerk",
    revealValue,
    { ...note, field: "email", reason: "A call" },
    "The role could reveal Email. It was protected by the clerk role's rule for that field.",
  ],
  ["clerk", queryRecords, { model: "secrets" }, "No rule let the role reach this model."],
])("%s, case %#", async (role, operation, input, words) => {
  expect(await decided(role, operation, input)).toContain(words);
});
