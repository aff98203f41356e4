import { assertWithinBudget } from "../../policy/budget.ts";
import type { AuditPage } from "../../wire/audit.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { parseRequest } from "../requests.ts";
import { openCursor, sealCursor } from "./audit-cursor.ts";
import { auditQueryRequest } from "./audit-request.ts";
import { budgetOf, filtersForLog } from "./find-entries.ts";
import { showEntries } from "./show-entry.ts";
import { browsableStores, findPage } from "./stores/browse-stores.ts";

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

    const after = cursor ? openCursor(keyring, filter, cursor) : undefined;
    const { entries, next, unavailable } = await findPage(context, filter, limit, after);
    const rows = await showEntries(context, entries);
    const stores = browsableStores(context.services).map(({ name }) => name);
    trail.entry.row_count = rows.length;
    trail.entry.record_keys = rows.map(({ id }) => id);
    return {
      rows,
      next_cursor: next && sealCursor(keyring, filter, next),
      ...(stores.length > 1 && { stores }),
      ...(unavailable.length > 0 && { unavailable }),
    };
  });
}
