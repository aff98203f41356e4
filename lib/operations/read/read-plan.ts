import { Selection } from "../../db/statements/selection.ts";
import type { Demand } from "../../policy/budget.ts";
import type { Grant } from "../../policy/grant.ts";
import type { FieldAccess, Relation } from "../../policy/policy.ts";
import { LouverError } from "../../wire/errors.ts";
import type { Include, RecordQuery } from "../../wire/records.ts";
import type { RunContext } from "../context.ts";
import { findGrant, grantFor } from "../grant.ts";
import { loadedField, loadedFields } from "./resolve-field.ts";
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

export function planRead(context: RunContext, grant: Grant, query: RecordQuery): ReadPlan {
  const fields = query.select
    ? [...new Set(query.select)].map((name) => loadedField(grant, name))
    : loadedFields(grant);
  const includes = query.include ?? [];
  if (new Set(includes.map((include) => include.relation)).size < includes.length) {
    throw new LouverError("BAD_REQUEST", "Include each relation only once.");
  }
  return {
    grant,
    fields,
    label: query.labels ? labelFields(grant) : undefined,
    includes: includes.map((include) => planInclude(context, grant, include)),
    references: query.labels ? planReferences(context, grant, fields, includes) : [],
  };
}

/** The part of a budget that the shape of a reply uses. */
export function shapeDemand(query: RecordQuery): Pick<Demand, "selectedFields" | "includes" | "includeDepth"> {
  const inner = (query.include ?? []).map(shapeDemand);
  return {
    selectedFields: inner.reduce((sum, demand) => sum + demand.selectedFields, query.select?.length ?? 0),
    includes: inner.reduce((sum, demand) => sum + demand.includes + 1, 0),
    includeDepth: inner.reduce((deepest, demand) => Math.max(deepest, demand.includeDepth + 1), 0),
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

function planInclude(context: RunContext, grant: Grant, include: Include): RelatedPlan {
  const name = include.relation;
  const access = grant.relations.get(name);
  if (!access) {
    const message = `The ${grant.access.role.name} role has no relation "${name}" on ${grant.model.name}.`;
    throw new LouverError("RELATION_NOT_ALLOWED", message, { relation: name });
  }
  const depth = shapeDemand(include).includeDepth + 1;
  if (access.maxDepth !== undefined && depth > access.maxDepth) {
    const message = `The request goes ${depth} deep through "${name}", and its max_depth allows ${access.maxDepth}.`;
    throw new LouverError("RELATION_NOT_ALLOWED", message, {
      relation: name,
      requested: depth,
      allowed: access.maxDepth,
    });
  }
  const target = narrowed(grantFor(context, access.relation.target.name), access.fields);
  return { ...planRead(context, target, include), relation: access.relation };
}

function planReferences(context: RunContext, grant: Grant, fields: FieldAccess[], includes: Include[]): RelatedPlan[] {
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

export function narrowed(grant: Grant, names: string[] | undefined): Grant {
  return names ? { ...grant, fields: new Map([...grant.fields].filter(([name]) => names.includes(name))) } : grant;
}
