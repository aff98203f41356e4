import { z } from "zod";
import type { ExportProgress } from "../../wire/exports.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { parseRequest } from "../requests.ts";
import { changeProgress, findProgress } from "./progress-store.ts";

/** A running export reports far more often than this, so its process has ended. */
const SILENT_MS = 60_000;

const progressRequest = z.strictObject({ id: z.string().max(64) });

/** Not audited: a page asks every second, and learns only the counts that the export's own records hold. */
export async function getExportProgress(context: RunContext, input: unknown): Promise<ExportProgress> {
  const { id } = parseRequest(progressRequest, input);
  const { role: _role, updatedAt, ...progress } = await findProgress(context.services.database, context, id);
  if (Date.now() - Date.parse(updatedAt) < SILENT_MS) return progress;
  if (progress.state === "waiting") return { ...progress, state: "failed", message: "The download did not start." };
  if (progress.state === "running") return { ...progress, state: "failed", message: "The server stopped." };
  return progress;
}

/** The process that sends the file cuts it off when it next reports. An export that has ended stays as it is. */
export function cancelExport(context: RunContext, input: unknown): Promise<ExportProgress> {
  return audited(context, { tool: "export_cancel", action: "export" }, async (trail) => {
    const { id } = await getExportProgress(context, input);
    trail.noteInputs({ id });
    await changeProgress(context.services.database, id, ["waiting", "running"], { state: "cancelled" });
    return getExportProgress(context, { id });
  });
}
