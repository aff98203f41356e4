import { assertWithinBudget } from "../../policy/budget.ts";
import type { AuditPage } from "../../wire/audit.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { parseRequest } from "../requests.ts";
import { openCursor, sealCursor } from "./audit-cursor.ts";
import { auditQueryRequest } from "./audit-request.ts";
import { budgetOf, filtersForLog, findEntries } from "./find-entries.ts";
import { showEntries } from "./show-entry.ts";

const DEFAULT_LIMIT = 50;
const ROWS_ALONE = { selectedFields: 0, filters: 0, orderClauses: 0, includes: 0, includeDepth: 0 };

/** One page of the log, newest first, through the reader's own policy. */
export function queryAudit(context: RunContext, input: unknown): Promise<AuditPage> {
  return audited(context, { tool: "audit_query", action: "read", section: "audit" }, async (trail) => {
    const { keyring } = context.services;
    const budget = budgetOf(context);
    const request = parseRequest(auditQueryRequest, input);
    const { cursor, limit = Math.min(DEFAULT_LIMIT, budget.max_rows), ...filter } = request;
    trail.noteInputs({ ...filtersForLog(context, filter), limit });
    assertWithinBudget(budget, { ...ROWS_ALONE, rows: limit });

    const olderThan = cursor ? openCursor(keyring, filter, cursor) : undefined;
    const found = await findEntries(context, { ...filter, olderThan }, limit + 1);
    const rows = await showEntries(context, found.slice(0, limit));
    const last = found.length > limit ? found[limit - 1] : undefined;
    trail.entry.row_count = rows.length;
    trail.entry.record_keys = rows.map(({ id }) => id);
    return { rows, next_cursor: last ? sealCursor(keyring, filter, last) : null };
  });
}
