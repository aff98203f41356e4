import type { ApprovalReply } from "../../wire/approvals.ts";
import { LouverError } from "../../wire/errors.ts";
import type { Revealed } from "../../wire/reveal.ts";
import { requestApproval } from "../approvals/request-approval.ts";
import type { RunContext } from "../context.ts";
import { type Run, runOnModel } from "../record-operation.ts";
import { revealRequest } from "../requests.ts";
import { findWholeRow } from "../write/written-row.ts";
import { spendPermit } from "./permits.ts";
import { countReveal, prepareTurn, takeTurn } from "./reveal-limit.ts";
import { clearValue, findTargetRow, type RevealableTarget, revealableTarget } from "./reveal-target.ts";

const REVEAL = { tool: "reveal", action: "reveal", request: revealRequest } as const;

class NotApproved extends Error {}

/** One protected value of one record, or a request for approval where the caller needs one and has none. */
export function revealValue(context: RunContext, input: unknown): Promise<Revealed | ApprovalReply> {
  return runOnModel(context, REVEAL, input, async (run, { key, field, reason }, commit) => {
    const target = revealableTarget(run.grant, field);
    run.trail.noteRule(target.part.rule.path);
    assertReasonGiven(reason);
    await prepareTurn(context);
    try {
      return await commit((inTransaction) => reveal(inTransaction, key, target));
    } catch (error) {
      if (!(error instanceof NotApproved)) throw error;
    }
    const before = await findWholeRow(run, key);
    const proposal = { kind: "reveal" as const, content: { field }, fields: [field], reason, before };
    return requestApproval(run, commit, { ...proposal, isDefinedByContent: true });
  });
}

/** The count, the spent permit and the audit record commit together, before the value leaves. */
async function reveal(run: Run, givenKey: string, target: RevealableTarget): Promise<Revealed> {
  const { context, grant, trail } = run;
  await takeTurn(run);
  const { row, key } = await findTargetRow(run, givenKey, target);
  if (target.permission === "require_approval") {
    const approvalId = await spendPermit(run, { key, field: target.name });
    if (!approvalId) throw new NotApproved();
    trail.noteInputs({ approval_id: approvalId });
  }
  const left = await countReveal(run);
  trail.noteRevealed(grant.model, target.name);
  return {
    field: target.name,
    value: clearValue(context.services, target, row),
    show_seconds: grant.access.role.reveals.show_seconds,
    reveals_left: left,
  };
}

function assertReasonGiven(reason: string | undefined): void {
  if (reason?.trim()) return;
  const problem = "Give a reason for seeing this value.";
  throw new LouverError("VALIDATION_ERROR", problem, { fields: {}, reason: problem });
}
