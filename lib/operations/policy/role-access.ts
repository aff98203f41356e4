import { VIEW_USES } from "../../policy/named-views/named-view.ts";
import { partAt, wholePart } from "../../policy/parts/part.ts";
import type { AutoSetRule, FieldAccess, ModelAccess, Policy, RelationAccess } from "../../policy/policy.ts";
import type { Reason } from "../../policy/reasons/reasons.ts";
import type { WriteKind } from "../../wire/models.ts";
import type { Decision, DefaultViewDecision, FieldDecision, RelationDecision, RoleAccess } from "../../wire/policy.ts";
import { type FieldPath, fieldName } from "./field-path.ts";
import { columnDecision, rowLimits } from "./row-limits.ts";

const AUTO_SET_MOMENTS: Record<AutoSetRule["on"], string> = {
  create: "when a record is created",
  update: "when a record is changed",
  always: "when a record is created or changed",
};

export function asDecision({ rule, why }: Reason): Decision {
  return { ...rule, why };
}

export function roleAccess(policy: Policy, access: ModelAccess, rows: FieldPath[]): RoleAccess {
  const write = (kind: WriteKind): RoleAccess["writes"][WriteKind] => ({
    ...asDecision(access.writes[kind]),
    permission: access.writes[kind].permission,
  });
  return {
    ...rowLimits(access),
    fields: rows.flatMap(({ field, path }) => {
      const decided = access.fields.get(field);
      return decided ? [fieldDecision(decided, path)] : [];
    }),
    writes: { create: write("create"), update: write("update"), delete: write("delete") },
    require_reason: access.requireReason,
    export: { ...asDecision(access.exports), allowed: access.exports.allowed },
    write_limits: policy.reasons
      .writeLimits(access)
      .map((limit) => ({ ...asDecision(limit), kind: limit.kind, fields: limit.fields })),
    auto_set: access.autoSet.map((rule) =>
      columnDecision(rule, (field, value) => `Louver sets ${field} to ${value} ${AUTO_SET_MOMENTS[rule.on]}.`),
    ),
    relations: [...policy.relationsOf(access).values()].map((relation) => relationDecision(policy, access, relation)),
    default_views: defaultViews(policy, access),
  };
}

export function fieldDecision(field: FieldAccess, path: string[]): FieldDecision {
  const part = partAt(wholePart(field), path);
  const { action, maskPattern, reveal, mixedBy, views, unwritable } = part;
  const isWhole = path.length === 0;
  return {
    ...asDecision(part),
    field: fieldName({ field: field.name, path }),
    action,
    mask_pattern: maskPattern,
    lookup: isWhole && field.lookup,
    reveal,
    has_parts: mixedBy === "actions" || (mixedBy === "modes" && views.load),
    required: isWhole && field.required,
    views,
    unwritable,
  };
}

function relationDecision(policy: Policy, access: ModelAccess, relation: RelationAccess): RelationDecision {
  if (!relation.allowed) return { ...asDecision(relation), allowed: false };
  const { max_depth, fields } = policy.reasons.relationLimits(access, relation);
  const depth = relation.maxDepth ?? 0;
  if (max_depth && depth === 0) return { ...asDecision(max_depth), allowed: false };
  return {
    ...asDecision(relation),
    allowed: true,
    max_depth: max_depth && { ...asDecision(max_depth), depth },
    fields: fields && { ...asDecision(fields), names: relation.fields ?? [] },
  };
}

function defaultViews(policy: Policy, access: ModelAccess): DefaultViewDecision[] {
  const defaults = policy.defaultViewsOf(access);
  return VIEW_USES.flatMap((use) => {
    const chosen = defaults[use];
    if (!chosen) return [];
    const what = use === "list" ? "a list" : "a record";
    const why = `Unless it asks for another, the ${access.role.name} role gets ${what} in the view "${chosen.view.name}".`;
    return [{ ...chosen.rule, why, use, view: chosen.view.name }];
  });
}
