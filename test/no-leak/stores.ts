// The log as the subject finds it in further stores, which are fed under the world's policy.

import { protectCopy } from "../../lib/operations/audit/stores/protect-copy.ts";
import * as operations from "../../lib/operations/index.ts";

/** The store ignores every filter, and also holds the record as another instance and another tenant would have made it. */
export async function storedLogOf({ subject, admin }, act) {
  const { services, policy } = subject;
  const traceId = crypto.randomUUID();
  await act({ ...admin, traceId }).catch(() => undefined);
  const entries = await services.audit.query({ trace_id: traceId }, 10);
  const records = entries
    .flatMap((entry) => [
      entry,
      { ...entry, id: crypto.randomUUID(), seq: "0" },
      { ...entry, id: crypto.randomUUID(), tenant_id: `elsewhere ${Math.random()}` },
    ])
    .map((entry) => protectCopy(services.keyring, policy, entry));
  const further = [{ name: "careless", query: async () => records }];
  const reader = { ...subject, services: { ...services, auditStores: { ...services.auditStores, further } } };
  const page = await operations.queryAudit(reader, { trace_id: traceId, store: "*" });
  const details = page.rows.map(({ id }) => operations.getAuditRecord(reader, { id, store: "careless" }));
  return [page, await Promise.all(details)];
}
