import fc from "fast-check";
import { fieldOf, matching, merged, optional, record } from "./requests.ts";

export function aggregating(model) {
  const alias = fc.constant("result");
  const number = fc.constantFrom(model === "teams" ? "budget" : "age", "tenant_id");
  const aggregation = fc.oneof(
    record({ function: fc.constant("count"), alias }),
    record({ function: fc.constantFrom("count", "min", "max"), field: fieldOf(model), alias }),
    record({ function: fc.constantFrom("sum", "avg"), field: number, alias }),
  );
  const group = fc.oneof(fieldOf(model), fieldOf(model), fc.constant("date_trunc('year', joined)"));
  return merged(
    matching(model).map(({ filters = [] }) => ({ filters })),
    record({ aggregations: fc.tuple(aggregation), group_by: fc.array(group, { maxLength: 1 }) }),
    optional({
      order: fc.tuple(record({ field: alias, direction: fc.constantFrom("asc", "desc") })),
      limit: fc.integer({ min: 1, max: 3 }),
    }),
  );
}
