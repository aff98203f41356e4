import { assertWithinBudget } from "../policy/budget.ts";
import type { RecordRow } from "../wire/records.ts";
import type { RunContext } from "./context.ts";
import { applyView } from "./named-views/apply-view.ts";
import { findRow } from "./read/find-row.ts";
import { presentRecord } from "./read/present-rows.ts";
import { planRead, selectionFor } from "./read/read-plan.ts";
import { runOnModel } from "./record-operation.ts";
import { getRequest } from "./requests.ts";

export function getRecord(context: RunContext, input: unknown): Promise<RecordRow> {
  return runOnModel(context, { tool: "get", action: "read", request: getRequest }, input, async (run, request) => {
    const { query, demand } = applyView(run, request, "detail");
    assertWithinBudget(run.grant.access.role.budget, demand);
    const plan = planRead(context, run.grant, query);
    const row = await findRow(run, request.key, { selection: selectionFor(plan, "whole") });
    return presentRecord(run, plan, row);
  });
}
