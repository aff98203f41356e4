import type { WriteKind } from "@/lib/wire/models";
import type {
  BudgetDecision,
  Decision,
  DefaultViewDecision,
  RelationDecision,
  RoleAccess,
  WriteLimitKind,
} from "@/lib/wire/policy";
import { type Entry, unsetEntry } from "./grid-entry";

const MOST_NAMES_SHOWN = 4;

export function rightEntry(id: string, isGranted: boolean, decision: Decision): Entry {
  return { id, decision, text: isGranted ? "Yes" : "No", look: isGranted ? "on" : "off" };
}

export function rowEntries(role: string, { scopes, row_policies, soft_delete }: RoleAccess): Entry[] {
  if (scopes.length + row_policies.length === 0 && !soft_delete)
    return [{ ...unsetEntry("rows", "All", `No scope or row policy limits the ${role} role here.`), look: "on" }];
  return [
    ...scopes.map(
      (scope): Entry => ({
        id: `scope:${scope.field}`,
        text: scope.field,
        look: "rule",
        notes: [`= ${scope.value}`],
        decision: scope,
      }),
    ),
    ...row_policies.map(
      (policy): Entry => ({
        id: `row_policy:${policy.name}`,
        text: policy.bypass ? `${policy.name} (bypass)` : policy.name,
        look: "rule",
        notes: [policy.description ?? policy.condition],
        more: policy.description ? [`Its description: “${policy.description}”`] : [],
        decision: policy,
      }),
    ),
    ...(soft_delete ? [soft_delete] : []).map(
      (decision): Entry => ({
        id: "soft_delete",
        text: "Not deleted",
        look: "rule",
        notes: [`by ${decision.field}`],
        decision,
      }),
    ),
  ];
}

export function writeEntry(kind: WriteKind, { writes, require_reason }: RoleAccess): Entry {
  const decision = writes[kind];
  if (decision.permission === "deny") return rightEntry(kind, false, decision);
  const entry = { ...rightEntry(kind, true, decision), notes: require_reason ? ["with a reason"] : [] };
  return decision.permission === "allow" ? entry : { ...entry, text: "With approval", look: "approval" };
}

export function writeLimitEntry(kind: WriteLimitKind, access: RoleAccess): Entry | undefined {
  const decision = access.write_limits.find((limit) => limit.kind === kind);
  if (!decision) return undefined;
  if (kind === "require_reason")
    return { id: kind, decision, look: "value", text: access.require_reason ? "Required" : "Optional" };
  return { id: kind, decision, look: "rule", text: listed(decision.fields) };
}

export function autoSetEntries({ auto_set }: RoleAccess): Entry[] {
  return auto_set.map((rule) => ({
    id: `auto_set:${rule.field}`,
    text: rule.field,
    look: "rule",
    notes: [`= ${rule.value}`],
    decision: rule,
  }));
}

export function relationEntries(id: string, relation: RelationDecision): Entry[] {
  const { allowed, max_depth, fields } = relation;
  const entries = [rightEntry(id, allowed, relation)];
  if (max_depth)
    entries.push({ id: `depth:${id}`, text: `depth ${max_depth.depth}`, look: "rule", decision: max_depth });
  if (fields) entries.push({ id: `fields:${id}`, text: listed(fields.names), look: "rule", decision: fields });
  return entries;
}

export function defaultViewEntries(use: DefaultViewDecision["use"], { default_views }: RoleAccess): Entry[] {
  return default_views
    .filter((decision) => decision.use === use)
    .map((decision) => ({ id: `view:${use}`, text: decision.view, look: "rule", decision }));
}

export function budgetEntry(decision: BudgetDecision): Entry {
  const text = `${decision.value.toLocaleString("en-US")}${decision.limit.endsWith("_ms") ? " ms" : ""}`;
  return { id: `budget:${decision.limit}`, text, look: decision.line === null ? "unset" : "value", decision };
}

function listed(names: string[]): string {
  const rest = names.length - MOST_NAMES_SHOWN;
  return `${names.slice(0, MOST_NAMES_SHOWN).join(", ") || "no fields"}${rest > 0 ? ` and ${rest} more` : ""}`;
}
