// The three ways in which a person closes a request.
import type { Session } from "../../db/database.ts";
import type { ApprovalDecision, ApprovalReply, ApprovalStatus } from "../../wire/approvals.ts";
import { LouverError } from "../../wire/errors.ts";
import { audited, type Commit } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { parseRequest } from "../requests.ts";
import type { Trail } from "../trail.ts";
import { decisionRequest } from "./approval-requests.ts";
import { carryOut } from "./carry-out.ts";
import { findVisible } from "./get-approval.ts";
import { showApproval } from "./show-approval.ts";
import { isOwn, isSamePerson, type Sighting } from "./sight.ts";
import { claimApproval, storeOutcome } from "./store.ts";
import type { Outcome } from "./stored-approval.ts";

type Verb = "approve" | "reject" | "withdraw";

/** A request that is about to be closed. */
export interface Closing extends Sighting {
  context: RunContext;
  trail: Trail;
  /** Claims the request, runs `work`, and stores the outcome and the audit record, all in one transaction. */
  close(
    status: ApprovalStatus,
    work?: (session: Session) => Promise<Omit<Outcome, "decision">>,
  ): Promise<ApprovalReply>;
}

/** The reply's status is `failed`, and nothing has changed, when the request could no longer be carried out. */
export function approveRequest(context: RunContext, input: unknown): Promise<ApprovalReply> {
  return decide(context, "approve", input, carryOut);
}

export function rejectRequest(context: RunContext, input: unknown): Promise<ApprovalReply> {
  return decide(context, "reject", input, ({ close }) => close("rejected"));
}

export function withdrawRequest(context: RunContext, input: unknown): Promise<ApprovalReply> {
  return decide(context, "withdraw", input, ({ close }) => close("withdrawn"));
}

function decide(
  context: RunContext,
  verb: Verb,
  input: unknown,
  finish: (closing: Closing) => Promise<ApprovalReply>,
): Promise<ApprovalReply> {
  const name = `approval_${verb}`;
  const section = verb === "withdraw" ? undefined : "approvals";
  return audited(context, { tool: name, action: name, section }, async (trail, commit) => {
    const request = parseRequest(decisionRequest, input);
    if (context.previewing) throw new LouverError("WRITE_DISABLED", "A preview is read-only.");
    const sighting = await findVisible(context, trail, request.id);
    const comment = request.comment?.trim() || null;
    trail.entry.reason = comment;
    assertMayClose(context, verb, sighting);
    const { user_id, email } = context.principal;
    const decision = { by: { user_id, email, role: context.role }, at: new Date().toISOString(), comment };
    return finish(closingOf({ ...sighting, context, trail }, decision, commit));
  });
}

function assertMayClose(context: RunContext, verb: Verb, { approval }: Sighting): void {
  if (verb === "withdraw" && !isOwn(context, approval)) {
    throw new LouverError("FORBIDDEN", "Only the person who made a request can withdraw it.");
  }
  if (verb !== "withdraw" && isSamePerson(context.principal, approval.subject.requester)) {
    throw new LouverError("FORBIDDEN", `You can't ${verb} your own request. Someone else must decide it.`);
  }
  const { status } = approval;
  if (status === "pending") return;
  const state = status === "expired" || status === "failed" ? `has ${status}` : `was already ${status}`;
  throw new LouverError("CONFLICT", `This request ${state}.`, { status });
}

function closingOf(parts: Omit<Closing, "close">, decision: ApprovalDecision, commit: Commit): Closing {
  const { context, trail, approval, grant } = parts;
  const close: Closing["close"] = (status, work) =>
    commit(async (session) => {
      if (!(await claimApproval(context.services, session, approval, status))) {
        throw new LouverError("CONFLICT", "This request was closed a moment ago. Look at it again to see how.");
      }
      const outcome = { ...(await work?.(session)), decision };
      await storeOutcome(context.services, session, approval, outcome);
      return { approval: showApproval(context, trail, { grant, approval: { ...approval, status, outcome } }) };
    });
  return { ...parts, close };
}
