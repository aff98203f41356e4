import type { StoredEntry } from "../../audit/audit-row.ts";
import type { AuditFilter } from "../../audit/select-entries.ts";
import { DEFAULT_BUDGET } from "../../policy/budget.ts";
import { REDACTED } from "../../policy/masking.ts";
import type { Budget } from "../../policy/policy.ts";
import type { JsonObject } from "../../views/json.ts";
import type { AuditQuery } from "../../wire/audit.ts";
import { LouverError } from "../../wire/errors.ts";
import type { RunContext } from "../context.ts";
import { tenantOf } from "../preview/under-preview.ts";
import { withPersonResolved } from "./find-person.ts";
import { narrowToRecord } from "./record-in-reach.ts";

/** The filters as a reader gives them. */
export type AskedFilter = Omit<AuditFilter, "record"> & Pick<AuditQuery, "record_key">;

export function budgetOf({ policy, role, previewing }: RunContext): Budget {
  const own = policy.roles.get(role)?.budget ?? DEFAULT_BUDGET;
  const theirs = previewing && policy.roles.get(previewing.role)?.budget;
  return theirs ? { ...own, max_rows: Math.min(own.max_rows, theirs.max_rows) } : own;
}

/**
 * Holds the filters to what this reader may find: their own tenant's records, and a row only if it is within their reach.
 * Undefined when nothing can match.
 */
export async function resolveAuditFilter(context: RunContext, query: AskedFilter): Promise<AuditFilter | undefined> {
  const { record_key, ...asked } = query;
  if (record_key !== undefined && asked.model === undefined)
    throw new LouverError("BAD_REQUEST", "Give the model to which this record key belongs.", { path: "model" });
  const tenant = tenantOf(context) ?? asked.tenant_id;
  if (asked.tenant_id !== undefined && asked.tenant_id !== tenant) return undefined;
  const timeoutMs = budgetOf(context).statement_timeout_ms;
  const filter = await withPersonResolved(context.services, { ...asked, tenant_id: tenant }, timeoutMs);
  return record_key === undefined ? filter : narrowToRecord(context, filter, record_key);
}

/** The matching records that exist for this reader. */
export async function findEntries(context: RunContext, query: AskedFilter, limit: number): Promise<StoredEntry[]> {
  const filter = await resolveAuditFilter(context, query);
  const timeoutMs = budgetOf(context).statement_timeout_ms;
  return filter ? context.services.audit.query(filter, limit, { timeoutMs }) : [];
}

/** The filters as the inputs of an audit record. A key is left out, since it may spell a protected value. */
export function filtersForLog(_context: RunContext, filters: Omit<AuditQuery, "limit" | "cursor">): JsonObject {
  return { ...filters, ...(filters.record_key !== undefined && { record_key: REDACTED }) };
}
