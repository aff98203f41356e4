import { newAuditId } from "../../audit/audit-id.ts";
import type { AuditEntry } from "../../audit/entry.ts";
import { errorBody } from "../../wire/errors.ts";
import type { Services } from "../context.ts";
import { storeEntry } from "../record-event.ts";
import type { ExportSource } from "./export-file.ts";

/** Records an export's end like its start, with the number of rows, the time taken, and why it was cut off. */
export function endRecorder(services: Services, start: AuditEntry): ExportSource["recordEnd"] {
  const started = performance.now();
  return (written, error) =>
    storeEntry(services, {
      ...start,
      id: newAuditId(),
      timestamp: new Date().toISOString(),
      tool_name: `${start.tool_name}_end`,
      success: error === null,
      error: error && errorBody(error),
      row_count: written,
      execution_time_ms: Math.round(performance.now() - started),
    });
}
