import { afterAll, beforeAll, expect, it } from "vitest";
import { openTestLouver, type TestLouver } from "../../../test/support/louver.ts";
import { queryAudit, updateRecord } from "../index.ts";

const DDL = `create table people (id integer primary key, name text, payout_iban text, shipping text, extra json);
  insert into people values (1, 'Ann', 'DE-OLD', 'post', '{}');`;
const ROLES = `roles: { admin: { console: [audit], models: { people: { fields: { "*": allow }, write_policy: { update: allow } } } } }`;

let louver: TestLouver;
beforeAll(async () => {
  louver = await openTestLouver("sqlite", { ddl: DDL, policy: `version: 1\n${ROLES}` });
});
afterAll(() => louver.close());

const load = (audit: string) =>
  louver.services.policies.load({ file: "policy.yaml", text: `version: 1\naudit: ${audit}\n${ROLES}` });

async function recordOf(audit: string, data: object) {
  const context = { ...louver.as("admin"), policy: load(audit), traceId: crypto.randomUUID() };
  await updateRecord(context, { model: "people", key: 1, data });
  const [stored] = await louver.database.run(`select * from louver_audit where trace_id = '${context.traceId}'`);
  return { stored: JSON.stringify(stored), shown: (await queryAudit(context, { trace_id: context.traceId })).rows[0] };
}

it("keeps no snapshots when they are off, and still names what changed", async () => {
  const { stored, shown } = await recordOf("{ snapshots: false }", { name: "Bo" });
  expect(shown).toMatchObject({
    before_snapshot: null,
    after_snapshot: null,
    changed_fields: ["name"],
    record_keys: ["1"],
  });
  expect(stored).not.toContain("Ann");
});

it.each(["[name]", "people.name"])("keeps only the fields %s", async (fields) => {
  const { shown } = await recordOf(`{ snapshot_fields: ${fields} }`, { name: "Cy", shipping: fields });
  expect(shown.after_snapshot).toEqual({ name: "Cy" });
  expect(shown.changed_fields).toContain("shipping");
});

it("never stores a sanitised name's value in clear, as a column or inside one", async () => {
  const data = { payout_iban: "DE-NEW", shipping: "courier", extra: { banks: [{ IBAN: "DE-NESTED" }] } };
  const { stored, shown } = await recordOf("{ sanitise: [iban, pin] }", data);
  expect(stored).not.toMatch(/DE-(OLD|NEW|NESTED)/);
  expect(shown.inputs.data).toEqual({
    payout_iban: "[REDACTED]",
    shipping: "courier",
    extra: { banks: [{ IBAN: "[REDACTED]" }] },
  });
  expect(shown.after_snapshot).toMatchObject(data);
});

it.each([
  ["{ snapshot_fields: [people.nme] }", 'Did you mean "people.name"?'],
  ["{ retention_days: 0 }", "from 1"],
  ["{ sanitise: ['-'] }", "letters"],
])("refuses %s", (audit, words) => {
  expect(() => load(audit)).toThrow(words);
});
