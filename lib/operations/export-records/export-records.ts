import { dataOf } from "../../db/database.ts";
import { DatabaseFault } from "../../db/fault.ts";
import { MOST_SNAPSHOTS, SNAPSHOTS_BUSY, type Snapshot } from "../../db/snapshot.ts";
import { countRows, type RowSource } from "../../db/statements/select-rows.ts";
import type { JsonObject } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import type { ExportProgress } from "../../wire/exports.ts";
import type { RunContext } from "../context.ts";
import { type ExportFile, exportFile } from "../exports/export-file.ts";
import { getExportProgress } from "../exports/export-progress.ts";
import { addProgress } from "../exports/progress-store.ts";
import { endRecorder } from "../exports/record-end.ts";
import { withProgress } from "../exports/with-progress.ts";
import { type Run, runOnModel } from "../record-operation.ts";
import { modelNamedBy } from "../requests.ts";
import { diagnose } from "../safe-errors.ts";
import { exportRequest, planExport } from "./plan-export.ts";
import { readParts } from "./read-parts.ts";

const EXPORT = { tool: "export", action: "export", request: exportRequest } as const;
/** A list sorts a page, and an export every row, so its statements get this many times the role's time limit. */
const TIME_FACTOR = 20;
const MOST_COUNTED = 10_000_000;

/** Every record of a list as a file, from one snapshot. */
export async function exportRecords(
  context: RunContext,
  input: unknown,
  origin: { via?: "command" } = {},
): Promise<ExportFile> {
  let opened: Snapshot | undefined;
  try {
    return await runOnModel(context, EXPORT, input, async (run, request) => {
      run.trail.noteInputs(origin);
      const plan = planExport(run, request);
      const total = await countIfQuick(run, plan.source);
      const snapshot = await dataOf(context.services.database).openSnapshot().catch(explainBusy);
      opened = snapshot;
      const start = run.trail.entry;
      const timeoutMs = run.grant.access.role.budget.statement_timeout_ms * TIME_FACTOR;
      const recordEnd = endRecorder(context.services, start);
      return exportFile({
        subject: run.grant.model.name,
        format: request.format,
        columns: plan.columns,
        total,
        batches: readParts(context, { plan, snapshot, start, timeoutMs }),
        recordEnd: (written, error) => snapshot.close().then(() => recordEnd(written, error)),
        explain: (thrown) => (isTimeout(thrown) ? tooSlow(timeoutMs) : diagnose(context, thrown)),
      });
    });
  } catch (error) {
    await opened?.close();
    throw error;
  }
}

/** `exportRecords` for the API, where `progress_id` names a prepared progress to keep up to date. */
export function downloadRecords(context: RunContext, { progress_id, ...request }: JsonObject): Promise<ExportFile> {
  if (progress_id === undefined) return exportRecords(context, request);
  const operation = { ...EXPORT, model: modelNamedBy(request) };
  return withProgress(context, operation, String(progress_id), (prepared) => exportRecords(prepared, request));
}

/** Checks a request before a browser downloads it, where a refusal would not show, and opens its progress. */
export function prepareExport(context: RunContext, input: unknown): Promise<ExportProgress> {
  // A preview may describe, but must be refused this as it is an export.
  const action = context.previewing ? "export" : "describe";
  return runOnModel(context, { ...EXPORT, tool: "export_prepare", action }, input, async (run, request) => {
    planExport(run, request);
    return getExportProgress(context, { id: await addProgress(context.services.database, context) });
  });
}

/** Outside the snapshot, which a timeout would end. */
async function countIfQuick({ store }: Run, source: RowSource): Promise<number | null> {
  try {
    const count = await countRows(store, source, MOST_COUNTED);
    return count < MOST_COUNTED ? count : null;
  } catch (error) {
    if (isTimeout(error)) return null;
    throw error;
  }
}

function isTimeout(error: unknown): boolean {
  return error instanceof DatabaseFault && error.kind === "timeout";
}

function tooSlow(allowed: number): LouverError {
  const message =
    `The database took longer than ${allowed} ms, which is ${TIME_FACTOR} times statement_timeout_ms, to give the ` +
    "next rows. Narrow the export, or leave it unsorted.";
  return new LouverError("QUERY_BUDGET_EXCEEDED", message, { limit: "statement_timeout_ms", allowed });
}

function explainBusy(error: unknown): never {
  if (!(error instanceof DatabaseFault) || error.code !== SNAPSHOTS_BUSY) throw error;
  throw new LouverError("UNAVAILABLE", `${MOST_SNAPSHOTS} exports are running already. Try again when one has ended.`);
}
