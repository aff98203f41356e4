import type { ServerResponse } from "node:http";
import { cutOff, type ExportFile } from "../operations/exports/export-file.ts";

/** A reader who takes nothing for this long would otherwise hold a batch in memory for ever. */
const LONGEST_STALL_MS = 10 * 60 * 1000;

/** Streams a download. A failure breaks the connection, so that no client takes part of a file for the whole. */
export async function sendFile(response: ServerResponse, file: ExportFile): Promise<void> {
  const gone = new AbortController();
  const leave = (): void => gone.abort(cutOff("the connection closed"));
  response.once("close", leave).setTimeout(LONGEST_STALL_MS, () => response.destroy());
  if (response.destroyed) leave();
  response.writeHead(200, {
    "Content-Type": file.contentType,
    "Content-Disposition": `attachment; filename="${file.name.replace(/[^\w.-]/g, "_")}"`,
    // nginx would otherwise spool the file to its own disk.
    "X-Accel-Buffering": "no",
    ...(file.total !== null && { "X-Total-Count": file.total }),
  });
  try {
    await file.writeTo(response, { signal: gone.signal });
    response.end();
  } catch {
    // The export has recorded why.
    response.destroy();
  }
}
