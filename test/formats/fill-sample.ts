import { FeedCursor } from "../../lib/audit/stores/feed-cursors.ts";
import { invitePerson } from "../../lib/auth/people/index.ts";
import { daysAgo, pruneAudit } from "../../lib/operations/audit/prune-audit.ts";
import { IdempotencyKey } from "../../lib/operations/idempotency/idempotency-key.ts";
import * as operations from "../../lib/operations/index.ts";
import { InstanceStore } from "../../lib/operations/instances/instance-store.ts";
import { newEntry } from "../../lib/operations/record-event.ts";
import { appCode } from "../support/authenticator-app.ts";
import { PASSWORD } from "../support/sign-in.ts";
import type { Sample, SampleFacts } from "./sample-project.ts";

/** Uses the project until each of Louver's tables has a row. A format that adds a table adds a step here. */
export async function fillSample(sample: Sample): Promise<SampleFacts> {
  const { services } = sample;
  await services.audit.append({ ...newEntry({ tool: "query", action: "read" }, ""), timestamp: daysAgo(9) });
  await pruneAudit(services, { before: daysAgo(2), cause: "command" });
  const facts = await fillAccounts(sample);
  await workOnRecords(sample);
  await leaveTraces(sample);
  await services.audit.seal();
  return { made_at: new Date().toISOString(), ...facts };
}

async function fillAccounts({ accounts, browser, as }: Sample): Promise<Omit<SampleFacts, "made_at">> {
  const [admin, clerk] = [browser(), browser()];
  for (const role of ["admin", "clerk"])
    await accounts.addUser({ email: `${role}@example.com`, password: PASSWORD, roles: [role] });
  await admin.signIn("admin@example.com");
  await clerk.signIn("clerk@example.com");
  const { key } = (await clerk.post("account/totp/begin", { password: PASSWORD })).body;
  await clerk.post("account/totp/confirm", { code: appCode(key) });
  await browser().signIn("nobody@example.com");
  await invitePerson(as("admin"), { email: "invited@example.com", roles: ["clerk"] });
  const { token } = await accounts.createToken("admin@example.com");
  return { token, cookie: admin.sessionCookie, totp_key: key };
}

async function workOnRecords({ as }: Sample): Promise<void> {
  const [admin, clerk] = [as("admin"), as("clerk")];
  const note = { model: "notes", key: 1, reason: "Sample" };
  const idempotencyKey = new IdempotencyKey(admin, "sample", "sample");
  await operations.updateRecord({ ...admin, idempotencyKey }, { ...note, data: { pin: "1234" } });
  await operations.updateRecord(clerk, { ...note, key: 2, data: { body: "Approved" } });
  await operations.revealValue(clerk, { ...note, field: "pin" });
  const { approval } = await operations.revealValue(clerk, { ...note, field: "code" });
  await operations.approveRequest(admin, { id: approval.id });
  await operations.createSavedView(clerk, { model: "notes", name: "Sample", settings: { search: "Second" } });
  await operations.prepareExport(admin, { model: "notes", format: "csv" });
}

/** What only a running server, or one that crashed, leaves behind. */
async function leaveTraces({ services }: Sample): Promise<void> {
  const { database, audit } = services;
  const { version } = services.currentPolicy();
  const [now, id] = [new Date().toISOString(), crypto.randomUUID()];
  const process = { id, host: "sample-host", pid: 1 };
  const insert = (table, row) =>
    database.execute(database.builder.insertInto(database.dialect.stateTable(table)).values(row));
  await new FeedCursor(database, "sample").claim(1000);
  const report = { louver_version: "0.0.0", policy_version: version, has_policy_fault: false, started_at: now };
  await new InstanceStore(database).report({ ...process, ...report });
  await audit.appendWithin(
    { execute: database.execute, writeId: id },
    newEntry({ tool: "update", action: "update", model: "notes" }, version),
  );
  await insert("unsettled_writes", { ...process, journalled_at: now });
  await insert("verifications", {
    id,
    identifier: "sample",
    value: "sample",
    created_at: now,
    updated_at: now,
    expires_at: now,
  });
}
