import { createSerializer, type inferParserType, parseAsBoolean, parseAsInteger, parseAsString } from "nuqs";

/** Named as in the API, so that a page's address can be carried over to a script. */
export const AUDIT_FILTERS = {
  user_id: parseAsString,
  tenant_id: parseAsString,
  model: parseAsString,
  action: parseAsString,
  tool_name: parseAsString,
  success: parseAsBoolean,
  trace_id: parseAsString,
  timestamp_gte: parseAsString,
  timestamp_lt: parseAsString,
};

/** With `id`, the page shows that record, and keeps the rest for the way back. */
export const AUDIT_PARAMS = { ...AUDIT_FILTERS, limit: parseAsInteger, cursor: parseAsString, id: parseAsString };

export type AuditFilters = inferParserType<typeof AUDIT_FILTERS>;
export type AuditParams = inferParserType<typeof AUDIT_PARAMS>;

const serialize = createSerializer(AUDIT_PARAMS);

export function auditHref(params: Partial<AuditParams>): string {
  return serialize("/audit", params);
}
