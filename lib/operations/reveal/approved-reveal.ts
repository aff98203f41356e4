// A reveal as a kind of request. Approving one leaves a permit, and gives the value to nobody.
import type { Grant } from "../../policy/grant.ts";
import type { ApprovalChange } from "../../wire/approvals.ts";
import type { ApprovalKind } from "../approvals/kinds.ts";
import { fieldSpecs } from "../describe/field-specs.ts";
import { parseRequest, revealRequest } from "../requests.ts";
import { grantPermit } from "./permits.ts";
import { findTarget, findTargetRow, revealableTarget } from "./reveal-target.ts";

export const REVEAL_KIND: ApprovalKind = {
  tool: "reveal",
  action: "reveal_permit",
  needsUnchangedRow: false,
  apply(run, stored, commit, approval) {
    const request = parseRequest(revealRequest, stored);
    run.trail.noteRequest(request);
    const target = revealableTarget(run.grant, request.field);
    run.trail.noteRule(target.part.rule.path);
    return commit(async (inTransaction) => {
      const { key } = await findTargetRow(inTransaction, request.key, target);
      await grantPermit(inTransaction, { key, field: target.name }, approval.id);
    });
  },
};

/** Names the field or the part, to a reader who knows of it. */
export function showAskedField(grant: Grant, [name = ""]: string[]): ApprovalChange {
  const target = findTarget(grant, name);
  const spec = fieldSpecs(grant, "load").find((candidate) => candidate.name === target?.field.name);
  const fields = target && spec ? [{ ...spec, name, label: [spec.label, ...target.path].join(" › ") }] : [];
  return { fields, before: null, after: null };
}
