import { afterAll, beforeAll, expect, test } from "vitest";
import { openTestLouver, type TestLouver } from "../../../test/support/louver.ts";
import { auditMetrics, getRecord, queryAudit } from "../index.ts";

const DDL = "create table notes (id integer primary key); insert into notes values (1);";
const POLICY = `version: 1
roles:
  admin: { console: [audit], models: { "*": { fields: { "*": allow } } } }
`;
const ACCOUNTS = new Map([
  ["north@example.com", { user_id: "7", tenant_id: "north" }],
  ["south@example.com", { user_id: "7", tenant_id: "south" }],
  ["taken@example.com", { user_id: "8", tenant_id: "north" }],
]);

let louver: TestLouver;
beforeAll(async () => {
  louver = await openTestLouver("sqlite", { ddl: DDL, policy: POLICY });
  louver.services.findPerson = async (email) => ACCOUNTS.get(email);
  for (const person of [...ACCOUNTS.values(), { user_id: "taken@example.com", tenant_id: "north" }])
    await getRecord(louver.as("admin", person), { model: "notes", key: "1" });
});
afterAll(() => louver.close());

test.each<[string, string | null, string[]]>([
  ["north@example.com", null, ["7 north"]],
  ["south@example.com", "south", ["7 south"]],
  ["south@example.com", "north", []],
  ["7", null, ["7 south", "7 north"]],
  ["taken@example.com", null, ["taken@example.com north"]],
  ["nobody@example.com", null, []],
])("the person %s, for a reader in tenant %s, is %j", async (user_id, tenant_id, expected) => {
  const reader = louver.as("admin", { tenant_id });
  const { rows } = await queryAudit(reader, { user_id });
  expect(rows.map((row) => `${row.user_id} ${row.tenant_id}`)).toEqual(expected);
  expect((await auditMetrics(reader, { user_id })).total.operations).toBe(expected.length);
});
