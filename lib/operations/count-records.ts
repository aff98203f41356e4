import { countRows } from "../db/statements/select-rows.ts";
import { assertWithinBudget } from "../policy/budget.ts";
import { holdsForEveryRow } from "../policy/predicate.ts";
import type { RecordCount } from "../wire/records.ts";
import type { RunContext } from "./context.ts";
import { matchingRows } from "./read/matching-rows.ts";
import { fieldFiltersOf } from "./read/resolve-filters.ts";
import { runOnModel } from "./record-operation.ts";
import { countRequest } from "./requests.ts";

export const COUNT_CAP = 100_000;

export function countRecords(context: RunContext, input: unknown): Promise<RecordCount> {
  return runOnModel(context, { tool: "count", action: "read", request: countRequest }, input, async (run, request) => {
    const { store, grant, trail } = run;
    assertWithinBudget(grant.access.role.budget, { filters: fieldFiltersOf(request.filters ?? []).length });
    const source = matchingRows(run, request);
    const count = await countRows(store, source, COUNT_CAP + 1);
    trail.entry.row_count = Math.min(count, COUNT_CAP);
    if (count <= COUNT_CAP) return { count, accuracy: "exact" };

    // The statistic covers the whole table, so it would tell a scoped role about rows outside its scope.
    const estimate = holdsForEveryRow(source.where) ? await store.dialect.estimateRows(store, source.table) : undefined;
    return estimate !== undefined && estimate > COUNT_CAP
      ? { count: estimate, accuracy: "estimated" }
      : { count: COUNT_CAP, accuracy: "at_least" };
  });
}
