import type { AuditPosition, StoredEntry } from "../../audit/audit-row.ts";
import type { AuditFilter } from "../../audit/select-entries.ts";
import { assertWithinBudget } from "../../policy/budget.ts";
import type { RunContext } from "../context.ts";
import { budgetOf } from "./find-entries.ts";

const DEFAULT_LIMIT = 50;
const ROWS_ALONE = { selectedFields: 0, filters: 0, orderClauses: 0, includes: 0, includeDepth: 0 };
/** One request reads the first batch and at most this many more. */
const MORE_BATCHES = 10;
const BATCH = 500;

export interface Scanned<Kept> {
  kept: Kept[];
  /** Where the next page begins. */
  next: AuditPosition | undefined;
}

/** Throws when the role may not ask for so many. */
export function pageSize(context: RunContext, asked: number | undefined): number {
  const budget = budgetOf(context);
  const rows = asked ?? Math.min(DEFAULT_LIMIT, budget.max_rows);
  assertWithinBudget(budget, { ...ROWS_ALONE, rows });
  return rows;
}

export function readEntries(context: RunContext, filter: AuditFilter, limit: number): Promise<StoredEntry[]> {
  return context.services.audit.query(filter, limit, { timeoutMs: budgetOf(context).statement_timeout_ms });
}

/** One page of what `keep` lets through. It reads on past the rest, so that a short page does not show where they were. */
export async function scanEntries<Kept extends { entry: StoredEntry }>(
  context: RunContext,
  filter: AuditFilter,
  limit: number,
  keep: (entries: StoredEntry[]) => Promise<Kept[]> | Kept[],
): Promise<Scanned<Kept>> {
  const kept: Kept[] = [];
  let { olderThan } = filter;
  for (let batch = 0; batch <= MORE_BATCHES; batch++) {
    const size = batch === 0 ? limit + 1 : BATCH;
    const entries = await readEntries(context, { ...filter, olderThan }, size);
    kept.push(...(await keep(entries)));
    if (kept.length > limit) return { kept: kept.slice(0, limit), next: kept[limit - 1]?.entry };
    if (entries.length < size) return { kept, next: undefined };
    olderThan = entries.at(-1);
  }
  return { kept, next: olderThan };
}
