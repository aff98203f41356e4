import type { StoredEntry } from "../../audit/audit-row.ts";
import type { AuditFilter } from "../../audit/select-entries.ts";
import { DEFAULT_BUDGET } from "../../policy/budget.ts";
import type { Budget } from "../../policy/policy.ts";
import type { RunContext } from "../context.ts";
import { tenantOf } from "../preview/under-preview.ts";

export function budgetOf({ policy, role, previewing }: RunContext): Budget {
  const own = policy.roles.get(role)?.budget ?? DEFAULT_BUDGET;
  const theirs = previewing && policy.roles.get(previewing.role)?.budget;
  return theirs ? { ...own, max_rows: Math.min(own.max_rows, theirs.max_rows) } : own;
}

/** The matching records that exist for this reader: one who has a tenant finds only that tenant's. */
export async function findEntries(context: RunContext, filter: AuditFilter, limit: number): Promise<StoredEntry[]> {
  const tenant = tenantOf(context) ?? filter.tenant_id;
  if (filter.tenant_id !== undefined && filter.tenant_id !== tenant) return [];
  const timeoutMs = budgetOf(context).statement_timeout_ms;
  return context.services.audit.query({ ...filter, tenant_id: tenant }, limit, { timeoutMs });
}
