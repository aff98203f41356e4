import type { RunContext } from "../context.ts";
import { newEntry, storeEntry } from "../record-event.ts";
import { Trail } from "../trail.ts";
import { noteApproval } from "./note-approval.ts";
import { claimApproval, scanApprovals, storeOutcome } from "./store.ts";
import type { StoredApproval } from "./stored-approval.ts";

/** Closes the requests whose time is up. Whatever reads or decides requests does this first, so it needs no timer. */
export async function expireDue(context: RunContext): Promise<void> {
  const due = { status: "pending", expiredBy: new Date().toISOString() } as const;
  for await (const batch of scanApprovals(context.services, due)) {
    for (const approval of batch) await expire(context, approval);
  }
}

function expire(context: RunContext, approval: StoredApproval): Promise<void> {
  const { services, policy } = context;
  // It is nobody's act, least of all that of the caller who came upon it.
  const entry = newEntry({ tool: "approval_expire", action: "approval_expire" }, policy.version);
  entry.tenant_id = approval.subject.requester.tenant_id;
  noteApproval(context, new Trail(context, entry), approval);
  return services.database.transaction(async (session) => {
    if (!(await claimApproval(services, session, approval, "expired"))) return;
    await storeOutcome(services, session, approval, { decision: { by: null, at: approval.expiresAt, comment: null } });
    await storeEntry(services, entry, session);
  });
}
