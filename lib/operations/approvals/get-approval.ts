import type { ApprovalReply } from "../../wire/approvals.ts";
import { LouverError } from "../../wire/errors.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { parseRequest } from "../requests.ts";
import type { Trail } from "../trail.ts";
import { approvalId, approvalRequest } from "./approval-requests.ts";
import { expireDue } from "./expire.ts";
import { noteApproval } from "./note-approval.ts";
import { showApproval } from "./show-approval.ts";
import { maySee, maySeeOnRecord, type Sighting, sightApprovals } from "./sight.ts";
import { findApproval } from "./store.ts";

export function getApproval(context: RunContext, input: unknown): Promise<ApprovalReply> {
  return audited(context, { tool: "approval_get", action: "read" }, async (trail) => {
    const { id } = parseRequest(approvalRequest, input);
    return { approval: showApproval(context, trail, await findVisible(context, trail, id)) };
  });
}

/** One that the caller may not see is `NOT_FOUND`, like one that does not exist. */
export async function findVisible(context: RunContext, trail: Trail, id: string): Promise<Sighting> {
  await expireDue(context);
  const isId = approvalId.safeParse(id).success;
  if (isId) trail.noteInputs({ approval_id: id });
  const approval = isId ? await findApproval(context.services, { id }) : undefined;
  const [sighting] = await sightApprovals(context, approval ? [approval] : []);
  const isVisible = sighting?.approval.subject.key === null ? maySee : maySeeOnRecord;
  if (!sighting || !isVisible(context, sighting)) {
    throw new LouverError("NOT_FOUND", "No request for approval that you can see has this id.");
  }
  noteApproval(context, trail, sighting.approval);
  if (sighting.grant) trail.noteGrant(sighting.grant);
  return sighting;
}
