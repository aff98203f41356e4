import { aggregateRows } from "../db/statements/aggregate-rows.ts";
import { assertWithinBudget } from "../policy/budget.ts";
import type { AggregateResult } from "../wire/aggregates.ts";
import { type AggregatePlan, planAggregate } from "./aggregate/plan-aggregate.ts";
import type { RunContext } from "./context.ts";
import { listDemand } from "./read/demand.ts";
import { matchingRows } from "./read/matching-rows.ts";
import { loadedField } from "./read/resolve-field.ts";
import { type Run, runOnModel } from "./record-operation.ts";
import { aggregateRequest } from "./requests.ts";

const AGGREGATE = { tool: "aggregate", action: "read", request: aggregateRequest } as const;

export function aggregateRecords(context: RunContext, input: unknown): Promise<AggregateResult> {
  return runOnModel(context, AGGREGATE, input, async (run, request) => {
    const { budget } = run.grant.access.role;
    const { aggregations, group_by: groupBy = [], limit = budget.max_rows } = request;
    assertWithinBudget(budget, {
      ...listDemand(budget, request),
      aggregations: aggregations.length,
      selectedFields: groupBy.length + aggregations.length,
    });

    const plan = planAggregate(run.grant, request);
    const source = matchingRows(run, request);
    run.trail.noteQueried([...plan.groups, ...plan.measures].flatMap(({ column }) => column?.name ?? []));

    const found = await aggregateRows(run.store, { ...source, ...plan, limit: limit + 1 });
    const rows = found
      .slice(0, limit)
      .map((values) => Object.fromEntries(plan.names.map((name, at) => [name, values[at] ?? null])));
    noteGiven(run, plan);
    run.trail.entry.row_count = rows.length;
    return { rows, truncated: found.length > limit };
  });
}

/** The sum of one row is that row's value, so every field but a counted one is recorded as read. */
function noteGiven({ grant, trail }: Run, { groups, measures }: AggregatePlan): void {
  const given = [...groups, ...measures.filter((measure) => measure.function !== "count")];
  const fields = given.flatMap(({ column }) => (column ? [loadedField(grant, column.name)] : []));
  trail.noteFields(grant.model, fields);
}
