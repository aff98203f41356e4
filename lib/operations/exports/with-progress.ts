import { errorBody, LouverError } from "../../wire/errors.ts";
import { audited, type Operation } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { describeForLog } from "../safe-errors.ts";
import { cutOff, type ExportFile } from "./export-file.ts";
import { changeProgress, findProgress } from "./progress-store.ts";

const REPORT_EVERY_MS = 500;

/** Opens a file that keeps a prepared progress up to date, and stops when that is cancelled. */
export async function withProgress(
  context: RunContext,
  operation: Operation,
  id: string,
  open: (context: RunContext) => Promise<ExportFile>,
): Promise<ExportFile> {
  const { database } = context.services;
  const role = await claim(context, id).catch((refusal) => audited(context, operation, () => Promise.reject(refusal)));
  try {
    // A browser's download can't name a role in a header, so it acts in the one that it was prepared in.
    return reporting(context, id, await open({ ...context, role }));
  } catch (error) {
    await changeProgress(database, id, ["running"], { state: "failed", message: errorBody(error).message });
    throw error;
  }
}

async function claim(context: RunContext, id: string): Promise<string> {
  const { database } = context.services;
  const { role } = await findProgress(database, context, id);
  if (await changeProgress(database, id, ["waiting"], { state: "running" })) return role;
  throw new LouverError("CONFLICT", "This export has been downloaded or cancelled. Start another.");
}

function reporting({ services, requestId }: RunContext, id: string, file: ExportFile): ExportFile {
  const cancel = new AbortController();
  let written = 0;
  const report = async (ending?: { state: "failed"; message: string }): Promise<void> => {
    try {
      const changes = { written, total: file.total, ...ending };
      if (!(await changeProgress(services.database, id, ["running"], changes)))
        cancel.abort(cutOff("it was cancelled"));
    } catch (error) {
      services.logger.warn({ request_id: requestId, ...describeForLog(error) }, "An export's progress was not stored");
    }
  };
  const writeTo: ExportFile["writeTo"] = async (destination, { signal, onProgress } = {}) => {
    let isReporting = false;
    // On a timer rather than by the batch, so that an export that waits for its reader can be cancelled too.
    const timer = setInterval(async () => {
      if (isReporting) return;
      isReporting = true;
      await report();
      isReporting = false;
    }, REPORT_EVERY_MS);
    try {
      await report();
      await file.writeTo(destination, {
        signal: AbortSignal.any(signal ? [signal, cancel.signal] : [cancel.signal]),
        onProgress(count) {
          written = count;
          onProgress?.(count);
        },
      });
      // A cancel that came after the last record is too late: the file is whole.
      await changeProgress(services.database, id, ["running", "cancelled"], { state: "done", written });
      return written;
    } catch (error) {
      await report({ state: "failed", message: errorBody(error).message });
      throw error;
    } finally {
      clearInterval(timer);
    }
  };
  return { ...file, writeTo };
}
