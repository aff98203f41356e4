import type { StoredEntry } from "../../../audit/audit-row.ts";
import { scanEntries } from "../../../audit/scan-entries.ts";
import type { AuditRecord } from "../../../wire/audit.ts";
import type { ExportProgress } from "../../../wire/exports.ts";
import { audited } from "../../audited.ts";
import type { RunContext } from "../../context.ts";
import type { ExportFile } from "../../exports/export-file.ts";
import { getExportProgress } from "../../exports/export-progress.ts";
import { addProgress } from "../../exports/progress-store.ts";
import { assertNotPreviewing } from "../../preview/under-preview.ts";
import { parseRequest } from "../../requests.ts";
import { toLouverError } from "../../safe-errors.ts";
import { budgetOf, filtersForLog, resolveAuditFilter } from "../find-entries.ts";
import { noteSnapshots } from "../note-snapshots.ts";
import { showEntries } from "../show-entry.ts";
import { auditExportRequest, auditFile, EXPORT } from "./audit-file.ts";

/** Every matching record as a file, through the reader's own policy. */
export function exportAudit(context: RunContext, input: unknown, origin?: { via: "command" }): Promise<ExportFile> {
  return audited(context, { ...EXPORT, section: "audit", inputs: origin }, async (trail) => {
    const { format, ...query } = parseRequest(auditExportRequest, input);
    trail.noteInputs({ ...filtersForLog(context, query), format });
    const filter = await resolveAuditFilter(context, query);
    const timeoutMs = budgetOf(context).statement_timeout_ms;
    return auditFile(context.services, {
      start: trail.entry,
      format,
      scan: await scanEntries(context.services, filter, { timeoutMs }),
      show: (entries) => showBatch(context, entries),
      explain: (thrown) => toLouverError(context, thrown),
    });
  });
}

/** Snapshots show their rows, so a batch that holds any is recorded, with those rows, before it leaves. */
async function showBatch(context: RunContext, entries: StoredEntry[]): Promise<AuditRecord[]> {
  const records = await showEntries(context, entries);
  if (records.some(({ before_snapshot, after_snapshot }) => before_snapshot ?? after_snapshot)) {
    const part = { ...EXPORT, tool: "audit_export_part", section: "audit" } as const;
    await audited(context, part, (trail) => noteSnapshots(context, trail, records));
  }
  return records;
}

/** Checks a request before a browser downloads it, where a refusal would not show, and opens its progress. */
export function prepareAuditExport(context: RunContext, input: unknown): Promise<ExportProgress> {
  return audited(context, { tool: "audit_export_prepare", action: "describe", section: "audit" }, async () => {
    assertNotPreviewing(context);
    const { format: _format, ...query } = parseRequest(auditExportRequest, input);
    await resolveAuditFilter(context, query);
    return getExportProgress(context, { id: await addProgress(context.services.database, context) });
  });
}
