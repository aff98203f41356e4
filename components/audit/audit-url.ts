import { createSerializer, type inferParserType, parseAsBoolean, parseAsInteger, parseAsString } from "nuqs";
import { PRESETS } from "./time-range";

/** Named as in the API, so that a page's address can be carried over to a script. */
export const AUDIT_FILTERS = {
  user_id: parseAsString,
  tenant_id: parseAsString,
  active_role: parseAsString,
  model: parseAsString,
  record_key: parseAsString,
  action: parseAsString,
  tool_name: parseAsString,
  success: parseAsBoolean,
  error_code: parseAsString,
  trace_id: parseAsString,
  request_id: parseAsString,
  timestamp_gte: parseAsString,
  timestamp_lt: parseAsString,
  notable: parseAsBoolean,
  store: parseAsString,
};

/** With `id`, the page shows that record, and keeps the rest for the way back. */
export const AUDIT_PARAMS = { ...AUDIT_FILTERS, limit: parseAsInteger, cursor: parseAsString, id: parseAsString };

export const READERS_PARAMS = { model: parseAsString, key: parseAsString, field: parseAsString, cursor: parseAsString };

export type AuditFilters = inferParserType<typeof AUDIT_FILTERS>;
export type AuditParams = inferParserType<typeof AUDIT_PARAMS>;

/** The filters that are set, as an action takes them. */
export type GivenFilters = { [Name in keyof AuditFilters]?: NonNullable<AuditFilters[Name]> };

const serialize = createSerializer(AUDIT_PARAMS);

export function auditHref(params: Partial<AuditParams>, path = "/audit"): string {
  return serialize(path, params);
}

/** What one person did yesterday, by the reader's own calendar. Only a browser knows that. */
export function yesterdayHref(person: string, store?: string | null): string {
  return auditHref({ user_id: person, store, ...PRESETS.Yesterday(new Date()) });
}

export function givenFilters(params: Partial<AuditFilters>): GivenFilters {
  const isSet = ([name, value]: [string, unknown]): boolean =>
    name in AUDIT_FILTERS && value !== null && value !== "" && !(name === "notable" && value === false);
  return Object.fromEntries(Object.entries(params).filter(isSet));
}
