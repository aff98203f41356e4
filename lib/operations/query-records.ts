import { assertWithinBudget } from "../policy/budget.ts";
import type { RecordPage } from "../wire/records.ts";
import type { RunContext } from "./context.ts";
import { applyView } from "./named-views/apply-view.ts";
import { nextCursor, openCursor } from "./read/cursor.ts";
import { listDemand } from "./read/demand.ts";
import { matchingRows } from "./read/matching-rows.ts";
import { presentRows } from "./read/present-rows.ts";
import { readPage } from "./read/read-page.ts";
import { planRead, selectionFor } from "./read/read-plan.ts";
import { resolveOrder } from "./read/resolve-order.ts";
import { runOnModel } from "./record-operation.ts";
import { queryRequest } from "./requests.ts";

export function queryRecords(context: RunContext, input: unknown): Promise<RecordPage> {
  return runOnModel(context, { tool: "query", action: "read", request: queryRequest }, input, async (run, request) => {
    const { budget } = run.grant.access.role;
    const { order: asked = [] } = request;
    const { query, demand: shape } = applyView(run, request, "list");
    const demand = listDemand(budget, request, shape);
    assertWithinBudget(budget, demand);
    const limit = demand.rows;

    const plan = planRead(context, run.grant, query);
    const source = matchingRows(run, request);
    const order = resolveOrder(run.grant, asked);
    run.trail.noteQueried(asked.map((term) => term.field));
    const position = openCursor(run, order, request.cursor);
    const selection = selectionFor(plan, "bounded").bounded(order.map((term) => term.column));

    const found = await readPage(run, { ...source, selection, order, position, limit: limit + 1 });
    const rows = found.slice(0, limit);
    return {
      rows: await presentRows(run, plan, rows),
      next_cursor: found.length > limit ? nextCursor(run, order, position, rows) : null,
    };
  });
}
