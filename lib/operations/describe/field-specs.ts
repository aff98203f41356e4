import type { Grant } from "../../policy/grant.ts";
import type { FieldAccess, Relation } from "../../policy/policy.ts";
import type { ViewKind } from "../../views/access-modes.ts";
import type { FieldReference, FieldSpec } from "../../views/field.ts";
import { clearParts, protectedParts, schemaOf } from "./part-specs.ts";

/** One of a role's views of a model, as the fields that forms and JSON Schema are built from. */
export function fieldSpecs(grant: Grant, view: ViewKind): FieldSpec[] {
  return [...grant.fields.values()].filter((field) => field.views[view]).map((field) => fieldSpec(grant, field, view));
}

export function isRequiredOnCreate({ required, column, settings }: FieldAccess): boolean {
  const absent = settings.schema?.safeParse(undefined);
  if (absent?.data !== undefined) return false;
  const modelNeedsValue =
    column.type.kind !== "json" && absent?.success === false && !settings.schema?.safeParse(null).success;
  return (
    required ||
    (modelNeedsValue && column.default === null && column.generated === null) ||
    (!column.nullable && column.default === null && column.generated === null)
  );
}

function fieldSpec(grant: Grant, field: FieldAccess, view: ViewKind): FieldSpec {
  const { name, column, settings } = field;
  const inClear = field.action === "allow";
  const isWrite = view === "create" || view === "update";
  return {
    name,
    label: settings.label,
    description: settings.description,
    type: column.type,
    nullable: column.nullable && !(isWrite && field.required),
    required: view === "create" && isRequiredOnCreate(field),
    // Most rows hold their column's default, so it would give a protected value away.
    default: column.default === null ? undefined : inClear ? column.default : "default",
    primary_key: grant.model.keyColumns.includes(column),
    action: field.action === "deny" ? "redact" : field.action === "partial" ? "allow" : field.action,
    protected_reason: inClear || field.parts ? undefined : field.why,
    reveal: field.reveal,
    read_only_reason: field.unwritable.update,
    filterable: inClear && field.views.load && !settings.computed,
    lookup: (field.lookup && field.views.load && column.comparable) || undefined,
    sortable: inClear && field.views.load && column.comparable,
    reference: inClear ? referenceOf(grant, field) : undefined,
    computed: settings.computed && true,
    schema: schemaOf(field),
    parts: protectedParts(field),
    clear_parts: clearParts(field),
  };
}

export function referenceOf(grant: Grant, { column }: FieldAccess): FieldReference | undefined {
  for (const { relation } of grant.relations.values()) {
    if (relation.kind !== "to_one" || relation.columns.at(-1)?.local !== column) continue;
    return { relation: relation.name, model: relation.target.name, columns: visiblePairs(grant, relation) };
  }
  return undefined;
}

/** A relation's columns, less a scope column that the role does not know of. */
export function visiblePairs(grant: Grant, { columns }: Relation): FieldReference["columns"] {
  return columns
    .filter(({ local }) => grant.fields.get(local.name)?.views.load)
    .map(({ local, target }) => ({ field: local.name, target_field: target.name }));
}
