import { exportAudit, exportRecords } from "../../lib/operations/index.ts";
import { bytesOf, jsonLines } from "../support/export-bytes.ts";

/** What the subject's export of the log holds about something that the admin has just done. */
export async function exportOf({ subject, admin }, act) {
  const traceId = crypto.randomUUID();
  await act({ ...admin, traceId }).catch(() => undefined);
  const file = await exportAudit(subject, { trace_id: traceId, format: "jsonl" });
  return { total: file.total, records: jsonLines(await bytesOf(file)) };
}

/** A list's request as an export, read to its end. */
export async function exportedRecords(context, { model, filters, search, order, select, view }) {
  const file = await exportRecords(context, { model, filters, search, order, select, view, format: "jsonl" });
  return { total: file.total, records: jsonLines(await bytesOf(file)) };
}
