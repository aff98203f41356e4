import type { AuditPage } from "../../wire/audit.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { parseRequest } from "../requests.ts";
import { openCursor, sealCursor } from "./audit-cursor.ts";
import { auditQueryRequest } from "./audit-request.ts";
import { filtersForLog } from "./find-entries.ts";
import { noteSnapshots } from "./note-snapshots.ts";
import { pageSize } from "./scan-entries.ts";
import { showEntries } from "./show-entry.ts";
import { findPage, storesInReply } from "./stores/browse-stores.ts";

/** One page of the log, newest first, through the reader's own policy. */
export function queryAudit(context: RunContext, input: unknown): Promise<AuditPage> {
  return audited(context, { tool: "audit_query", action: "read", section: "audit" }, async (trail) => {
    const { keyring } = context.services;
    const request = parseRequest(auditQueryRequest, input);
    const { cursor, limit: asked, ...filter } = request;
    trail.noteInputs({ ...filtersForLog(context, filter), ...(asked && { limit: asked }) });
    const limit = pageSize(context, asked);
    trail.noteInputs({ limit });

    const after = cursor ? openCursor(keyring, filter, cursor) : undefined;
    const { entries, next, unavailable } = await findPage(context, filter, limit, after);
    const rows = await showEntries(context, entries);
    trail.entry.row_count = rows.length;
    trail.entry.record_keys = rows.map(({ id }) => id);
    noteSnapshots(context, trail, rows);
    return {
      rows,
      next_cursor: next && sealCursor(keyring, filter, next),
      ...storesInReply(context.services, unavailable),
    };
  });
}
