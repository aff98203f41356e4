import type { Grant } from "../../policy/grant.ts";
import { labelFor } from "../../views/labels.ts";
import type { ModelDescription, ViewSummary } from "../../wire/models.ts";
import type { RunContext } from "../context.ts";
import { shapeFor } from "./apply-view.ts";
import { fieldNames } from "./view-includes.ts";
import type { ViewShape } from "./view-shape.ts";
import { specsOf } from "./view-tree.ts";

export function viewSummaries(context: RunContext, grant: Grant): Pick<ModelDescription, "views" | "default_views"> {
  const { list, detail } = context.policy.defaultViewsOf(grant.access);
  return {
    views: [...context.policy.viewsOf(grant.model).values()].map((view) => summaryOf(shapeFor(context, grant, view))),
    default_views: { ...(list && { list: list.view.name }), ...(detail && { detail: detail.view.name }) },
  };
}

function summaryOf(shape: ViewShape): ViewSummary {
  return {
    name: shape.view.name,
    label: labelFor(shape.view.name),
    fields: fieldNames(shape),
    relations: shape.related().map((inner) => ({
      name: inner.relation.name,
      label: labelFor(inner.relation.name),
      kind: inner.relation.kind,
      model: inner.relation.target.name,
      fields: specsOf(inner),
    })),
  };
}
