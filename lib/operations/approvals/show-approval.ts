// A stored request as one reader gets it. Each part is copied by name, so that one added to the store stays in it.

import type { Grant } from "../../policy/grant.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import type { JsonObject } from "../../views/json.ts";
import type { Approval, ApprovalBatch, ApprovalChange, ApprovalKindName, ApprovalWrite } from "../../wire/approvals.ts";
import type { ErrorBody } from "../../wire/errors.ts";
import type { RunContext } from "../context.ts";
import { fieldSpecs } from "../describe/field-specs.ts";
import { grantFor } from "../grant.ts";
import { presentValues } from "../read/present-values.ts";
import { labelFields, labelOf } from "../read/row-label.ts";
import { keyForCaller } from "../record-key.ts";
import { showAskedField } from "../reveal/approved-reveal.ts";
import type { Trail } from "../trail.ts";
import { awaitsReader, isOwn, type Sighting } from "./sight.ts";
import { rowFromSnapshot } from "./snapshot.ts";
import type { StoredApproval, StoredBatch, StoredWrite, Subject } from "./stored-approval.ts";

const MOST_WRITES_SHOWN = 50;

type RowChange = Pick<Subject, "fields" | "before" | "after">;
type NoteFields = (fields: FieldAccess[]) => void;

export function showApproval(context: RunContext, trail: Trail, sighting: Sighting): Approval {
  const { approval, grant } = sighting;
  const { subject, outcome } = approval;
  const { user_id, email, role } = subject.requester;
  const key = outcome?.key ?? subject.key;
  if (grant) trail.noteRelatedRows(grant.model, [key]);
  const note: NoteFields = (fields) => grant && trail.noteFields(grant.model, fields, [key]);
  return {
    id: approval.id,
    kind: approval.kind,
    status: approval.status,
    model: approval.model,
    model_label: grant?.model.label ?? approval.model,
    key: grant && key !== null ? keyForCaller(context.services.keyring, grant, key) : null,
    label: grant && (subject.before ?? subject.after) ? showLabel(context, note, grant, subject) : null,
    requester: { user_id, email, role },
    reason: subject.reason,
    requested_at: approval.requestedAt,
    expires_at: approval.expiresAt,
    change: grant ? showChange(context, note, grant, { ...subject, kind: approval.kind }) : null,
    ...(subject.batch && { batch: showBatch(context, trail, subject.batch, grant !== undefined) }),
    decision: outcome?.decision ?? null,
    failure: showFailure(context, approval),
    is_own: isOwn(context, approval),
    can_decide: !context.previewing && awaitsReader(context, sighting),
  };
}

function showBatch(
  context: RunContext,
  trail: Trail,
  { tool, why, writes }: StoredBatch,
  isSeen: boolean,
): ApprovalBatch {
  if (!isSeen) return { tool, why: null, count: null, writes: [] };
  const shown = writes.slice(0, MOST_WRITES_SHOWN).map((write) => showWrite(context, trail, write));
  return { tool, why, count: writes.length, writes: shown };
}

function showWrite(context: RunContext, trail: Trail, write: StoredWrite): ApprovalWrite {
  const grant = grantFor(context, write.model);
  trail.noteRelatedRows(grant.model, [write.key]);
  const note: NoteFields = (fields) => trail.noteFields(grant.model, fields, [write.key]);
  return {
    kind: write.kind,
    model: write.model,
    model_label: grant.model.label,
    key: write.key === null ? null : keyForCaller(context.services.keyring, grant, write.key),
    label: showLabel(context, note, grant, write),
    change: showChange(context, note, grant, write),
  };
}

function showChange(
  { services }: RunContext,
  note: NoteFields,
  grant: Grant,
  { kind, ...subject }: RowChange & { kind: ApprovalKindName },
): ApprovalChange {
  if (kind === "reveal") return showAskedField(grant, subject.fields ?? []);
  const isShown = ({ name, views, settings }: FieldAccess): boolean =>
    subject.fields ? subject.fields.includes(name) : views.load && !settings.computed;
  const shown = [...grant.fields.values()].filter(isShown);
  const loaded = shown.filter((field) => field.views.load);
  note(loaded);
  const present = (snapshot: JsonObject | null): JsonObject | null =>
    snapshot && presentValues(services, loaded, rowFromSnapshot(snapshot));
  // A field that is never read back is still named to a role that could write it.
  const specs = (["load", "update", "create"] as const).flatMap((view) => fieldSpecs(grant, view));
  return {
    fields: shown.flatMap(({ name }) => specs.find((spec) => spec.name === name) ?? []),
    before: present(subject.before),
    after: present(subject.after),
  };
}

function showLabel({ services }: RunContext, note: NoteFields, grant: Grant, subject: RowChange): string | null {
  const { before, after, fields: given } = subject;
  // What the database made up for a new row, such as its number, will be made up anew.
  const fields = labelFields(grant).filter(({ name }) => before !== null || given?.includes(name));
  if (before === null && fields.every(({ column }) => !rowFromSnapshot(after ?? {}).value(column))) return null;
  note(fields);
  return labelOf(services, grant, fields, rowFromSnapshot(before ?? after ?? {}));
}

function showFailure(context: RunContext, { subject, outcome }: StoredApproval): ErrorBody | null {
  if (!outcome?.failure) return null;
  const { summary, detail } = outcome.failure;
  const { email, role } = subject.requester;
  const wasWordedForReader = !context.previewing && context.principal.email === email && context.role === role;
  return wasWordedForReader && detail ? { ...summary, message: `${summary.message} ${detail}` } : summary;
}
