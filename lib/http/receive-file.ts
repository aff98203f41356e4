// A request whose body is a file, which is kept on disk while its operation reads it.
import { once } from "node:events";
import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { finished } from "node:stream/promises";
import type { Upload } from "../operations/import/import-records.ts";
import { stringifyJson } from "../views/json-text.ts";
import { errorBody, LouverError } from "../wire/errors.ts";
import { type ImportLine, type ImportProgress, MAX_IMPORT_BYTES } from "../wire/imports.ts";
import { tooLarge } from "./read-body.ts";

const LINES = "application/x-ndjson";
const PROGRESS_EVERY_MS = 200;

/** Gives the operation's reply, or undefined when that has gone out as the last of the progress lines. */
export async function withUpload(
  request: IncomingMessage,
  response: ServerResponse,
  operation: (upload: Upload) => unknown,
): Promise<unknown> {
  const gone = new AbortController();
  response.once("close", () => gone.abort());
  let folder: string | undefined;
  const receive = async (): Promise<string> => {
    if (Number(request.headers["content-length"]) > MAX_IMPORT_BYTES) throw tooLarge(MAX_IMPORT_BYTES);
    // Only this account can enter the folder.
    folder = await mkdtemp(join(tmpdir(), "louver-upload-"));
    return save(request, join(folder, "file"));
  };
  const onProgress = request.headers.accept?.includes(LINES) ? progressLines(response) : undefined;
  try {
    const reply = await operation({ receive, onProgress, signal: gone.signal });
    if (!response.headersSent) return reply;
    response.end(lineOf({ reply }));
  } catch (error) {
    if (!response.headersSent) throw error;
    response.end(lineOf({ error: errorBody(error) }));
  } finally {
    // Closing the socket instead would cost the caller the reply.
    request.resume();
    if (folder) await rm(folder, { recursive: true, force: true });
  }
  return undefined;
}

async function save(request: IncomingMessage, path: string): Promise<string> {
  const file = createWriteStream(path);
  const written = finished(file);
  // It is awaited below, unless the body fails first.
  written.catch(() => undefined);
  let size = 0;
  try {
    for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > MAX_IMPORT_BYTES) throw tooLarge(MAX_IMPORT_BYTES);
      if (!file.write(chunk)) await Promise.race([once(file, "drain"), written]);
    }
    file.end();
    await written;
    return path;
  } catch (error) {
    file.destroy();
    throw request.errored ? new LouverError("BAD_REQUEST", "The body was cut off.") : error;
  }
}

function progressLines(response: ServerResponse): (progress: ImportProgress) => void {
  let sentAt = Number.NEGATIVE_INFINITY;
  return (progress) => {
    if (performance.now() - sentAt < PROGRESS_EVERY_MS) return;
    sentAt = performance.now();
    if (!response.headersSent) response.writeHead(200, { "Content-Type": LINES, "X-Accel-Buffering": "no" });
    response.write(lineOf({ progress }));
  };
}

function lineOf(line: ImportLine<unknown, unknown>): string {
  return `${stringifyJson(line)}\n`;
}
