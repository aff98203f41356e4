import { Selection } from "../../db/statements/selection.ts";
import type { Grant } from "../../policy/grant.ts";
import type { FieldAccess, Relation, RelationAccess } from "../../policy/policy.ts";
import type { Include, RecordQuery } from "../../wire/records.ts";
import type { Caller } from "../context.ts";
import { findGrant, grantFor } from "../grant.ts";
import { loadedField, loadedFields } from "./resolve-field.ts";
import { allowedRelation, assertIncludedOnce, assertWithinDepth } from "./resolve-relation.ts";
import { labelFields } from "./row-label.ts";

/** What a read gives of one model, with every name resolved through the caller's grant. */
export interface ReadPlan {
  grant: Grant;
  fields: FieldAccess[];
  /** The fields of each row's label, when labels were asked for. */
  label: FieldAccess[] | undefined;
  includes: RelatedPlan[];
  /** The to-one relations whose rows are given by name. */
  references: RelatedPlan[];
}

export interface RelatedPlan extends ReadPlan {
  relation: Relation;
}

export function planRead(context: Caller, grant: Grant, query: RecordQuery): ReadPlan {
  const fields = query.select
    ? [...new Set(query.select)].map((name) => loadedField(grant, name))
    : loadedFields(grant);
  const includes = query.include ?? [];
  assertIncludedOnce(includes);
  return {
    grant,
    fields,
    label: query.labels ? labelFields(grant) : undefined,
    includes: includes.map((include) => planInclude(context, grant, include)),
    references: query.labels ? planReferences(context, grant, fields, includes) : [],
  };
}

/** The columns that a plan reads. A denied or redacted one is among them only as part of a key or a join. */
export function selectionFor(plan: ReadPlan, size: "whole" | "bounded"): Selection {
  const joined = [...plan.includes, ...plan.references].flatMap(({ relation }) => relation.columns);
  const selection = new Selection().whole([...plan.grant.model.keyColumns, ...joined.map((pair) => pair.local)]);
  return selectFields(selectFields(selection, plan.fields, size), plan.label ?? [], "bounded");
}

/** A protected value is always read whole, since its length is not the role's to know. */
export function selectFields(selection: Selection, fields: FieldAccess[], size: "whole" | "bounded"): Selection {
  for (const { action, column, settings } of fields) {
    if (action === "redact") continue;
    if (settings.computed) selection.whole(settings.computed.reads);
    else selection[action === "allow" ? size : "whole"]([column]);
  }
  return selection;
}

function planInclude(context: Caller, grant: Grant, include: Include): RelatedPlan {
  const access = allowedRelation(grant, include.relation);
  assertWithinDepth(access, include);
  return { ...planRead(context, grantThrough(context, access), include), relation: access.relation };
}

function planReferences(context: Caller, grant: Grant, fields: FieldAccess[], includes: Include[]): RelatedPlan[] {
  return [...grant.relations.values()].flatMap(({ relation, fields: names }): RelatedPlan[] => {
    const isShown =
      relation.kind === "to_one" &&
      (fields.some((field) => field.column === relation.columns.at(-1)?.local) ||
        includes.some((include) => include.relation === relation.name));
    const target = isShown ? findGrant(context, relation.target.name) : undefined;
    if (!target) return [];
    return [
      {
        grant: target,
        relation,
        fields: [],
        label: labelFields(narrowed(target, names)),
        includes: [],
        references: [],
      },
    ];
  });
}

/** The related model's own grant, cut down to the fields that the relation lists. */
export function grantThrough(context: Caller, { relation, fields }: RelationAccess): Grant {
  return narrowed(grantFor(context, relation.target.name), fields);
}

export function narrowed(grant: Grant, names: string[] | undefined): Grant {
  return names ? { ...grant, fields: new Map([...grant.fields].filter(([name]) => names.includes(name))) } : grant;
}
