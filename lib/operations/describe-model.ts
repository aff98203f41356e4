import { takesRequests } from "../policy/takes-requests.ts";
import type { ModelDescription } from "../wire/models.ts";
import type { RunContext } from "./context.ts";
import { fieldSpecs, visiblePairs } from "./describe/field-specs.ts";
import { modelSummary } from "./describe/model-summary.ts";
import { viewSummaries } from "./named-views/view-summaries.ts";
import { labelFields } from "./read/row-label.ts";
import { runOnModel } from "./record-operation.ts";
import { modelRequest } from "./requests.ts";

export function describeModel(context: RunContext, input: unknown): Promise<ModelDescription> {
  return runOnModel(
    context,
    { tool: "describe_schema", action: "describe", request: modelRequest },
    input,
    ({ grant }) => ({
      ...modelSummary(grant.access),
      has_key: grant.model.keyColumns.length > 0,
      label_fields: labelFields(grant).map((field) => field.name),
      fields: fieldSpecs(grant, "load"),
      relations: [...grant.relations.values()].map(({ relation }) => ({
        name: relation.name,
        kind: relation.kind,
        model: relation.target.name,
        columns: visiblePairs(grant, relation),
      })),
      ...viewSummaries(context, grant),
      ...(takesRequests(context.policy, grant.model.name) && { takes_requests: true }),
      ...(grant.model.softDelete && { deletes_softly: true }),
      max_rows: grant.access.role.budget.max_rows,
      max_selected_fields: grant.access.role.budget.max_selected_fields,
      can_export: grant.access.exports.allowed && !context.previewing,
      max_affected_rows: grant.access.maxAffectedRows,
    }),
  );
}
