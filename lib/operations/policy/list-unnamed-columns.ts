import { z } from "zod";
import type { Policy } from "../../policy/policy.ts";
import { remembered } from "../../policy/remembered.ts";
import type { UnnamedOverview } from "../../wire/policy.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { parseRequest } from "../requests.ts";
import { pageNumber, pageOf } from "./page-of.ts";
import { unnamedColumns, unnamedNames } from "./unnamed-columns.ts";

const MODELS_A_PAGE = 20;
const unnamedQuery = z.strictObject({ page: pageNumber });

/** The columns that no rule names, across models. Only the models on the page are evaluated. */
export function listUnnamedColumns(context: RunContext, request: unknown): Promise<UnnamedOverview> {
  const { policy } = context;
  return audited(context, { tool: "list_unnamed_columns", action: "describe", section: "policy" }, (trail) => {
    const query = parseRequest(unnamedQuery, request);
    trail.noteInputs(query);
    const ranked = rankedModels(policy);
    const { items, ...place } = pageOf(ranked, query.page, MODELS_A_PAGE);
    return {
      ...place,
      model_count: ranked.length,
      column_count: ranked.reduce((sum, { count }) => sum + count, 0),
      models: items.map(({ model }) => ({
        name: model.name,
        label: model.label,
        columns: unnamedColumns(policy, model),
      })),
    };
  });
}

const rankedModels = remembered((policy: Policy) =>
  [...policy.models.values()]
    .map((model) => {
      const likely = unnamedNames(policy, model).map((column) => column.likely);
      const rank = likely.includes("secret") ? 0 : likely.includes("personal") ? 1 : 2;
      return { model, count: likely.length, rank };
    })
    .filter(({ count }) => count > 0)
    .sort((left, right) => left.rank - right.rank || left.model.label.localeCompare(right.model.label, "en")),
);
