import type { Policy, Role } from "../../../policy/policy.ts";
import type { PolicyAnswer, PolicyVerb, RoleAnswer } from "../../../wire/policy-search.ts";
import { fieldLabel, fieldName } from "../field-path.ts";
import { asDecision } from "../role-access.ts";
import { rowLimits } from "../row-limits.ts";
import { fieldFinding } from "./field-finding.ts";
import type { Subject } from "./name-index.ts";
import { recordFinding } from "./record-finding.ts";

const VERDICTS: RoleAnswer["verdict"][] = ["yes", "limited", "no"];

export function answerFor(policy: Policy, verb: PolicyVerb, subject: Subject): PolicyAnswer {
  const { model } = subject;
  // Only a whole record can be deleted.
  const field = verb === "delete" ? undefined : subject.field;
  const roles = [...policy.roles.values()]
    .map((role) => roleAnswer(policy, role, verb, { model, field }))
    .sort((left, right) => VERDICTS.indexOf(left.verdict) - VERDICTS.indexOf(right.verdict));
  return {
    model: model.name,
    field: field ? fieldName(field) : null,
    label: field ? `${model.label} › ${fieldLabel(model, field)}` : model.label,
    summary: summaryOf(roles),
    roles,
  };
}

function roleAnswer(policy: Policy, role: Role, verb: PolicyVerb, { model, field }: Subject): RoleAnswer {
  const access = policy.accessTo(role.name, model.name);
  if (!access) {
    const reach = asDecision(policy.reasons.reach(role, model, access));
    return { ...reach, role: role.name, verdict: "no", how: "No access", notes: [], rows: null, entry: "read" };
  }
  const decided = field && access.fields.get(field.field);
  const finding = decided
    ? fieldFinding({ policy, access, field: decided, path: field.path }, verb)
    : recordFinding(policy, access, verb);
  return { ...finding, role: role.name, rows: finding.verdict === "no" ? null : rowLimits(access) };
}

function summaryOf(roles: RoleAnswer[]): string {
  const able = roles.filter(({ verdict }) => verdict !== "no");
  if (able.length === 0) return "No role can.";
  const groups = [...new Set(able.map(({ how }) => how))].map((how) => {
    const names = able.filter((answer) => answer.how === how).map(({ role }) => role);
    return `${how}: ${names.join(", ")}.`;
  });
  return [...groups, ...(able.length < roles.length ? ["No other role can."] : [])].join(" ");
}
