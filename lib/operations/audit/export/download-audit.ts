import type { JsonObject } from "../../../views/json.ts";
import type { RunContext } from "../../context.ts";
import type { ExportFile } from "../../exports/export-file.ts";
import { withProgress } from "../../exports/with-progress.ts";
import { EXPORT } from "./audit-file.ts";
import { exportAudit } from "./export-audit.ts";

/** `exportAudit` for the API, where `progress_id` names a prepared progress to keep up to date. */
export function downloadAudit(context: RunContext, { progress_id, ...request }: JsonObject): Promise<ExportFile> {
  if (progress_id === undefined) return exportAudit(context, request);
  return withProgress(context, EXPORT, String(progress_id), (prepared) => exportAudit(prepared, request));
}
