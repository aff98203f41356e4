import { wholePart } from "../../../policy/parts/part.ts";
import type { FieldAccess, ModelAccess, Policy } from "../../../policy/policy.ts";
import type { WriteKind } from "../../../wire/models.ts";
import type { PolicyVerb, RoleAnswer } from "../../../wire/policy-search.ts";
import { fieldName, namedPaths } from "../field-path.ts";
import { asDecision, fieldDecision } from "../role-access.ts";

/** The answer for a role that can open the model. */
export type Finding = Omit<RoleAnswer, "role" | "rows">;

/** What a role may do with a model's records, where the question names no field. */
export function recordFinding(policy: Policy, access: ModelAccess, verb: PolicyVerb): Finding {
  if (verb === "create" || verb === "update" || verb === "delete") return writeFinding(access, verb);
  const reach = { ...asDecision(policy.reasons.reach(access.role, access.model, access)), entry: "read" };
  const fields = [...access.fields.values()];
  if (verb === "read") return { ...reach, verdict: "yes", how: "Allowed", notes: [fieldsInWords(fields)] };

  const paths = [...fields.map(({ name }) => ({ field: name, path: [] })), ...namedPaths(policy, access.model)];
  const able = paths.flatMap((at) => {
    const field = access.fields.get(at.field);
    const decision = field && fieldDecision(field, at.path);
    return decision?.[verb] ? [{ name: fieldName(at), decision }] : [];
  });
  const words = verb === "reveal" ? "reveal" : "look up";
  const [first] = able;
  if (!first) {
    const why = `No rule lets the ${access.role.name} role ${words} a protected field of this model.`;
    return { ...reach, why, verdict: "no", how: "No", notes: [] };
  }
  const needsApproval = verb === "reveal" && able.every(({ decision }) => decision.reveal === "require_approval");
  return {
    path: first.decision.path,
    line: first.decision.line,
    why: `The ${access.role.name} role can ${words} ${able.map(({ name }) => name).join(", ")}.`,
    entry: `field:${first.name}`,
    verdict: needsApproval ? "limited" : "yes",
    how: needsApproval ? "With approval" : "Allowed",
    notes: [],
  };
}

export function writeFinding({ writes, requireReason }: ModelAccess, kind: WriteKind): Finding {
  const base = { ...asDecision(writes[kind]), entry: kind };
  if (writes[kind].permission === "deny") return { ...base, verdict: "no", how: "No", notes: [] };
  const notes = requireReason ? ["Must give a reason."] : [];
  return writes[kind].permission === "allow"
    ? { ...base, verdict: "yes", how: "Allowed", notes }
    : { ...base, verdict: "limited", how: "With approval", notes };
}

function fieldsInWords(fields: FieldAccess[]): string {
  const read = fields.filter(({ views }) => views.load);
  const inClear = read.map(wholePart).filter(({ action, mixedBy }) => action === "allow" && mixedBy !== "actions");
  const guarded = read.length > inClear.length ? `, and ${read.length - inClear.length} protected` : "";
  return `Gets ${inClear.length} of ${fields.length} fields in clear${guarded}.`;
}
