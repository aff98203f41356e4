import type { Grant } from "../../policy/grant.ts";
import { noSuchView } from "../../policy/named-views/check-view.ts";
import { type NamedView, type ViewUse, WHOLE_VIEW } from "../../policy/named-views/named-view.ts";
import { LouverError } from "../../wire/errors.ts";
import type { Include, RecordQuery } from "../../wire/records.ts";
import type { Caller } from "../context.ts";
import { findGrant } from "../grant.ts";
import { type ShapeDemand, shapeDemand } from "../read/demand.ts";
import type { Trail } from "../trail.ts";
import { fieldNames, viewIncludes } from "./view-includes.ts";
import { shapeOf, type ViewShape } from "./view-shape.ts";

export interface AppliedView {
  /** With the view spelled out as `select` and `include`, so that it is planned and checked as any request is. */
  query: RecordQuery;
  demand: ShapeDemand;
}

/** A run, or a caller with no audit record, whose request is only being checked. */
interface Reader {
  context: Caller;
  grant: Grant;
  trail?: Trail;
}

/** Applies the view that a read names, or else the role's default for that use. */
export function applyView(run: Reader, request: RecordQuery, use: ViewUse): AppliedView {
  const { select, include, labels } = request;
  const view = chosenView(run, request, use);
  if (!view) return { query: { select, include, labels }, demand: shapeDemand(request) };

  const shape = shapeFor(run.context, run.grant, view);
  const isAsked = ({ relation }: Include): boolean => include?.some((asked) => asked.relation === relation) ?? false;
  const includes = [...viewIncludes(shape).filter((own) => !isAsked(own)), ...(include ?? [])];
  const query = { select: fieldNames(shape), include: includes, labels };
  // A view has no more fields than a read with no `select`, which counts none.
  return { query, demand: { ...shapeDemand(query), selectedFields: shapeDemand(request).selectedFields } };
}

export function shapeFor(context: Caller, grant: Grant, view: NamedView): ViewShape {
  return shapeOf({ policy: context.policy, grantOn: (model) => findGrant(context, model) }, grant, view);
}

export function findView({ policy }: Caller, { model }: Grant, name: string): NamedView {
  const views = policy.viewsOf(model);
  const view = views.get(name);
  if (!view) throw new LouverError("BAD_REQUEST", noSuchView(model.name, name, views.keys()));
  return view;
}

function chosenView({ context, grant, trail }: Reader, request: RecordQuery, use: ViewUse): NamedView | undefined {
  if (request.view === WHOLE_VIEW) return undefined;
  if (request.view !== undefined) {
    const view = findView(context, grant, request.view);
    if (!request.select && !request.include?.length) return view;
    throw new LouverError("BAD_REQUEST", `A named view sets the reply's shape. Leave out "select" and "include".`);
  }
  const byDefault = request.select ? undefined : context.policy.defaultViewsOf(grant.access)[use];
  if (byDefault) trail?.noteRule(byDefault.rule.path);
  return byDefault?.view;
}
