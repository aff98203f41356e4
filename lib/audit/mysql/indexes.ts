import { sql } from "kysely";
import type { Sql } from "../../db/dialect.ts";
import type { AuditFilter } from "../select-entries.ts";

/** Two whole names are longer than a key may be, so an index holds this many characters of the tenant. */
export const TENANT_START = 300;

type Indexed = Record<string, [filter: keyof AuditFilter, column: string]>;

const NARROW: Indexed = { request: ["request_id", "request_id"], trace: ["trace_id", "trace_id"] };

/** A value of these may be common in the log and rare in the reader's tenant, so each has a second index. */
const BROAD: Indexed = {
  user: ["user_id", "user_id"],
  model: ["model", "model"],
  tool: ["tool_name", "tool_name"],
  action: ["action", "action"],
  role: ["active_role", "active_role"],
  error: ["error_code", "error_code"],
  notable: ["notable", "notable"],
  failure: ["success", "success"],
};

/** The leading columns of each index, which then ends in the log's order. */
export const ORDERED_INDEXES: Record<string, string[]> = Object.fromEntries([
  ["time", []],
  ["tenant", ["tenant_start"]],
  ["user_activity", ["user_id", "activity"]],
  ...Object.entries({ ...NARROW, ...BROAD }).map(([name, [, column]]) => [name, [column]]),
  ...Object.entries(BROAD).map(([name, [, column]]) => [`${name}_in_tenant`, ["tenant_start", column]]),
]);

/** Left to choose, the planner may walk the whole log by time in the hope of filling a page early. */
export function indexHint(filter: AuditFilter): Sql {
  if (filter.id !== undefined) return sql``;
  if (filter.record) return sql`force index (primary)`;
  const asked = (indexes: Indexed): string[] =>
    Object.entries(indexes)
      .filter(([, [part]]) => (part === "notable" ? filter.notable : filter[part] !== undefined))
      .map(([name]) => name);
  const inTenant = filter.tenant_id !== undefined;
  const names = [...asked(NARROW), ...asked(BROAD).map((name) => (inTenant ? `${name}_in_tenant` : name))];
  if (names.length === 0) names.push(inTenant ? "tenant" : "time");
  return sql`force index (${sql.join(names.map((name) => sql.id(`louver_audit_by_${name}`)))})`;
}
