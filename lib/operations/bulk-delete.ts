import type { AuditEntry } from "../audit/entry.ts";
import { inSavepoint } from "../db/savepoint.ts";
import type { ApprovalReply } from "../wire/approvals.ts";
import type { BulkReply } from "../wire/bulk.ts";
import { LouverError } from "../wire/errors.ts";
import { naming } from "./bulk/lock-targets.ts";
import { rowRun, unreadEntry } from "./bulk/row-run.ts";
import { runBulk } from "./bulk/run-bulk.ts";
import type { Cascading } from "./cascade/delete-with-cascade.ts";
import type { RunContext } from "./context.ts";
import type { Run } from "./record-operation.ts";
import { bulkDeleteRequest } from "./requests.ts";
import { assertMayWrite } from "./write/assert-may-write.ts";
import { deleteStep } from "./write/steps.ts";

/** Deletes many rows, all or none. Each has an audit record of its own, from which it can be restored. */
export function bulkDelete(context: RunContext, input: unknown): Promise<BulkReply | ApprovalReply> {
  const assertAllowed = (run: Run): void => assertMayWrite(run, "delete");
  return runBulk(context, { tool: "bulk_delete", request: bulkDeleteRequest, assertAllowed, write: deleteEach }, input);
}

/** A row may be blocked by another of the same rows, so the blocked ones are tried again while that gets anywhere. */
async function deleteEach(run: Run, keys: string[], { reason, reached = new Map() }: Cascading): Promise<AuditEntry[]> {
  const entries: AuditEntry[] = [];
  const blocked = new Map<string, LouverError>();
  for (const key of keys) {
    const row = rowRun(run, "delete", { key, reason });
    try {
      await deleteStep(row, { key, reason, reached }, (write) => inSavepoint(row.session, () => write(row)));
      entries.push(unreadEntry(row));
    } catch (error) {
      if (error instanceof LouverError && "blocked_by" in error.details) blocked.set(key, error);
      // It is locked, so only an earlier row's cascade can have taken it, which recorded that.
      else if (!(error instanceof LouverError && error.code === "NOT_FOUND")) naming(key)(error);
    }
  }
  const [first] = blocked;
  if (!first) return entries;
  if (blocked.size === keys.length) naming(first[0])(first[1]);
  return [...entries, ...(await deleteEach(run, [...blocked.keys()].reverse(), { reason, reached }))];
}
