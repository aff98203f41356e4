import type { StoredEntry } from "../../audit/audit-row.ts";
import type { AuditDetail, AuditRecord, RelatedRecords } from "../../wire/audit.ts";
import type { RunContext } from "../context.ts";
import { type AskedFilter, budgetOf } from "./find-entries.ts";
import { showEntries } from "./show-entry.ts";
import { findPage } from "./stores/browse-stores.ts";

const MOST_RELATED = 10;

/** The other records of a record's request and trace, as this reader's own filters would find them. */
export async function relatedRecords(
  context: RunContext,
  { id, request_id, trace_id }: AuditRecord,
  store: string | undefined,
): Promise<Pick<AuditDetail, "same_request" | "same_trace">> {
  // Both lists and the record itself stay within the role's max_rows.
  const most = Math.min(MOST_RELATED, Math.floor((budgetOf(context).max_rows - 1) / 2));
  const find = async (filter: AskedFilter, limit: number): Promise<StoredEntry[]> =>
    (await findPage(context, { ...filter, store }, limit)).entries;
  const ofRequest = (await find({ request_id }, most + 2)).filter((entry) => entry.id !== id);
  const given = new Set([id, ...ofRequest.slice(0, most).map((entry) => entry.id)]);
  const ofTrace = trace_id === null ? [] : await find({ trace_id }, given.size + most + 1);

  const show = async (entries: StoredEntry[]): Promise<RelatedRecords> => ({
    rows: await showEntries(context, entries.slice(0, most)),
    has_more: entries.length > most,
  });
  return {
    same_request: await show(ofRequest),
    same_trace: await show(ofTrace.filter((entry) => !given.has(entry.id))),
  };
}
