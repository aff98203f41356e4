import type { JsonObject } from "../../views/json.ts";
import type { ApprovalReply } from "../../wire/approvals.ts";
import { LouverError } from "../../wire/errors.ts";
import type { Commit } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { grantFor } from "../grant.ts";
import { openRun } from "../record-operation.ts";
import type { Trail } from "../trail.ts";
import { findWholeRow } from "../write/written-row.ts";
import { type Batch, batchOf, consentOf, withBatch } from "./batch.ts";
import { digestOfWrites, storedWrites } from "./batch-writes.ts";
import { Obstacle } from "./failures.ts";
import { requestApproval } from "./request-approval.ts";

/** An operation that makes many writes. `rerun.ts` runs it again by its name, once it is approved. */
export interface BatchCall {
  tool: string;
  arguments: JsonObject;
  reason: string | undefined;
  /** The record that it was run on, where its request is to show. */
  record?: { model: string; key: string };
}

interface Operation {
  context: RunContext;
  trail: Trail;
  commit: Commit;
}

class HeldForApproval extends Error {}

/**
 * Runs `work`, which writes through the context and the commit that it is given. If a write needs approval, all are
 * rolled back and become one request. Under that approval, they commit only if they are the same writes.
 */
export async function runBatch<Result>(
  operation: Operation,
  call: BatchCall,
  work: (context: RunContext, commit: Commit) => Promise<Result>,
): Promise<Result | ApprovalReply> {
  const { context, trail, commit } = operation;
  if (batchOf(context)) return work(context, commit);
  const batch: Batch = { writes: [] };
  const consent = consentOf(context);
  if (consent) trail.noteInputs({ approval_id: consent.approvalId, approved_by: consent.approvedBy });
  const guarded: Commit = (write, replyOf) =>
    commit(async (session) => {
      batch.writes.length = 0;
      const result = await write(session);
      if (!consent && needsApproval(batch)) throw new HeldForApproval();
      if (consent && consent.writesDigest !== digestOfWrites(context.services.keyring, batch.writes)) {
        throw new Obstacle("writes_changed");
      }
      return result;
    }, replyOf);
  try {
    return await work(withBatch(context, batch), guarded);
  } catch (error) {
    if (error instanceof HeldForApproval) return ask(operation, call, batch);
    throw error;
  }
}

function needsApproval({ why, writes }: Batch): boolean {
  return (
    why !== undefined || writes.some(({ kind, grant }) => grant.access.writes[kind].permission === "require_approval")
  );
}

async function ask({ context, trail, commit }: Operation, call: BatchCall, batch: Batch): Promise<ApprovalReply> {
  const grant = call.record ? grantFor(context, call.record.model) : batch.writes[0]?.grant;
  if (!grant) {
    const message = "This tool asks for approval, but has no record and makes no write that an approver could judge.";
    throw new LouverError("WRITE_DISABLED", message);
  }
  trail.entry.model = grant.model.name;
  trail.noteGrant(grant);
  const run = openRun(context, grant, trail);
  return requestApproval(run, (write) => commit((session) => write(openRun(context, grant, trail, session))), {
    kind: "batch",
    content: call.arguments,
    reason: call.reason,
    fields: [],
    before: call.record && (await findWholeRow(run, call.record.key)),
    batch: {
      tool: call.tool,
      why: batch.why ?? null,
      writes: storedWrites(batch.writes),
      writesDigest: digestOfWrites(context.services.keyring, batch.writes),
    },
  });
}
