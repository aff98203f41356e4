import { z } from "zod";
import type { StoredEntry } from "../../../audit/audit-row.ts";
import type { AuditEntry } from "../../../audit/entry.ts";
import type { Scan } from "../../../audit/scan-entries.ts";
import type { ColumnType } from "../../../formats/table.ts";
import type { JsonObject } from "../../../views/json.ts";
import type { AuditRecord } from "../../../wire/audit.ts";
import type { LouverError } from "../../../wire/errors.ts";
import { EXPORT_FORMATS, type ExportFormat } from "../../../wire/exports.ts";
import type { Services } from "../../context.ts";
import { type ExportFile, exportFile } from "../../exports/export-file.ts";
import { endRecorder } from "../../exports/record-end.ts";
import { auditFilterShape } from "../audit-request.ts";

export const EXPORT = { tool: "audit_export", action: "export" } as const;

export const auditExportRequest = z.strictObject({ ...auditFilterShape, format: z.enum(EXPORT_FORMATS) });

const COLUMNS = {
  id: "text",
  timestamp: "instant",
  user_id: "text",
  active_role: "text",
  roles: "text_list",
  tenant_id: "text",
  action: "text",
  tool_name: "text",
  model: "text",
  record_keys: "text_list",
  row_count: "integer",
  success: "boolean",
  error: "json",
  reason: "text",
  changed_fields: "text_list",
  before_snapshot: "json",
  after_snapshot: "json",
  inputs: "json",
  fields_redacted: "text_list",
  scopes_injected: "json",
  policies_applied: "text_list",
  policy_version: "text",
  execution_time_ms: "float",
  request_id: "text",
  trace_id: "text",
  withheld: "text_list",
} satisfies Partial<Record<keyof AuditRecord, ColumnType>>;

export interface AuditExport {
  /** The record of its start, which is stored before the file is written. */
  start: AuditEntry;
  format: ExportFormat;
  scan: Scan;
  show(entries: StoredEntry[]): Promise<AuditRecord[]> | AuditRecord[];
  explain(thrown: unknown): LouverError;
}

export function auditFile(services: Services, { start, format, scan, show, explain }: AuditExport): ExportFile {
  async function* batches(): AsyncGenerator<JsonObject[]> {
    for await (const entries of scan.batches) {
      yield (await show(entries)).map(({ error, ...record }) => ({ ...record, error: error && { ...error } }));
    }
  }
  const recordEnd = endRecorder(services, start);
  const { total } = scan;
  return exportFile({ subject: "audit", format, columns: COLUMNS, total, batches: batches(), recordEnd, explain });
}
