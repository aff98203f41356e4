import { type Grant, grantWithoutRows } from "../../policy/grant.ts";
import { wholeView } from "../../policy/named-views/build-views.ts";
import { relationsIn } from "../../policy/named-views/merge-view.ts";
import type { NamedView } from "../../policy/named-views/named-view.ts";
import type { FieldAccess, Policy, Relation } from "../../policy/policy.ts";
import { narrowed } from "../read/read-plan.ts";

/** A named view as one role gets it: whatever its grant lacks has dropped out. */
export interface ViewShape {
  view: NamedView;
  grant: Grant;
  fields: FieldAccess[];
  /** Worked out on demand, since a deep view of a densely linked schema is vast. */
  related(): RelatedShape[];
}

export interface RelatedShape extends ViewShape {
  relation: Relation;
}

export interface ShapeSource {
  policy: Policy;
  /** Undefined for a model that the role can't read. */
  grantOn(model: string): Grant | undefined;
}

/** `depth` is how many levels of relations the views and the rules above this one leave. */
export function shapeOf(
  source: ShapeSource,
  grant: Grant,
  view: NamedView,
  depth = Number.POSITIVE_INFINITY,
): ViewShape {
  const levels = Math.min(depth, view.relationDepth ?? depth);
  return {
    view,
    grant,
    fields: view.fields.flatMap((name) => grant.fields.get(name) ?? []).filter((field) => field.views.load),
    related: () =>
      [...(levels > 0 ? relationsIn(view) : [])].flatMap(([name, viewName]): RelatedShape[] => {
        const access = grant.relations.get(name);
        const target = access && source.grantOn(access.relation.target.name);
        if (!access || !target) return [];
        const { relation } = access;
        const named = viewName === undefined ? undefined : source.policy.viewsOf(relation.target).get(viewName);
        const left = Math.min(levels, access.maxDepth ?? levels) - 1;
        const shape = shapeOf(source, narrowed(target, access.fields), named ?? impliedView(view, relation), left);
        return [{ ...shape, relation }];
      }),
  };
}

/** For a relation with no view of its own: every field and, while a depth lasts, every relation but the way back. */
function impliedView(outer: NamedView, { target, foreignKey, kind }: Relation): NamedView {
  const onward = [...target.relations.values()].filter((next) => next.foreignKey !== foreignKey || next.kind === kind);
  return {
    ...wholeView(target),
    relations: new Map(onward.map(({ name }) => [name, undefined])),
    relationDepth: (outer.relationDepth ?? 1) - 1,
    redact: outer.redact,
  };
}

/** For describing a role's views with no principal at hand. */
export function sourceForRole(policy: Policy, role: string): ShapeSource {
  return {
    policy,
    grantOn(model) {
      const access = policy.accessTo(role, model);
      return access && grantWithoutRows(policy, access);
    },
  };
}
