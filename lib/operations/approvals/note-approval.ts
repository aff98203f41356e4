import type { RunContext } from "../context.ts";
import type { Trail } from "../trail.ts";
import type { StoredApproval } from "./stored-approval.ts";

/** Ties an audit record to a request and to its row. */
export function noteApproval({ policy }: RunContext, trail: Trail, { id, model, subject }: StoredApproval): void {
  trail.entry.model = model;
  trail.noteInputs({ approval_id: id, requested_by: subject.requester.user_id });
  const known = policy.models.get(model);
  if (known && subject.key !== null) trail.noteRows(known, [subject.key]);
}
