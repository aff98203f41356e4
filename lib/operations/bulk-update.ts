import type { AuditEntry } from "../audit/entry.ts";
import type { ApprovalReply } from "../wire/approvals.ts";
import type { BulkReply } from "../wire/bulk.ts";
import { LouverError } from "../wire/errors.ts";
import type { UpdateBody } from "../wire/records.ts";
import { naming } from "./bulk/lock-targets.ts";
import { rowRun, unreadEntry } from "./bulk/row-run.ts";
import { runBulk } from "./bulk/run-bulk.ts";
import type { RunContext } from "./context.ts";
import type { Run } from "./record-operation.ts";
import { bulkUpdateRequest } from "./requests.ts";
import { assertMayWrite, writableFields } from "./write/assert-may-write.ts";
import { updateStep } from "./write/steps.ts";

/** One patch on many rows, all or none. Each row's change has an audit record of its own, as an update's has. */
export function bulkUpdate(context: RunContext, input: unknown): Promise<BulkReply | ApprovalReply> {
  return runBulk(context, { tool: "bulk_update", request: bulkUpdateRequest, assertAllowed, write: updateEach }, input);
}

function assertAllowed(run: Run, { data }: UpdateBody): void {
  assertMayWrite(run, "update");
  if (writableFields(run.grant, "update", data).size === 0)
    throw new LouverError("BAD_REQUEST", "data: Give a field to change.");
}

async function updateEach(run: Run, keys: string[], { data, reason }: UpdateBody): Promise<AuditEntry[]> {
  const entries: AuditEntry[] = [];
  for (const key of keys) {
    const row = rowRun(run, "update", { key, data, reason });
    await updateStep(row, { key, data, reason }, (write) => write(row)).catch(naming(key));
    entries.push(unreadEntry(row));
  }
  return entries;
}
