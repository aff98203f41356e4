import type { Writable } from "node:stream";
import { FORMATS } from "../../formats/formats.ts";
import type { Columns } from "../../formats/table.ts";
import type { JsonObject } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import type { FileFormat } from "../../wire/exports.ts";

export interface WriteOptions {
  signal?: AbortSignal;
  /** Gets the number of records read for the file so far. */
  onProgress?(written: number): void;
}

/** An export whose start is on record. Whoever gets one must call `writeTo`, once, which records its end. */
export interface ExportFile {
  name: string;
  contentType: string;
  /** About how many records it holds. Null when counting them took too long. */
  total: number | null;
  /** Gives the number of records. It leaves `destination` open: the caller ends it, or discards it if this throws. */
  writeTo(destination: Writable, options?: WriteOptions): Promise<number>;
}

export interface ExportSource {
  /** The file's name, less its time and extension. */
  subject: string;
  format: FileFormat;
  columns: Columns;
  total: number | null;
  batches: AsyncIterable<JsonObject[]>;
  /** Stores how the export ended. */
  recordEnd(written: number, error: LouverError | null): Promise<void>;
  /** Anything thrown, as an error that is safe to store and show. */
  explain(thrown: unknown): LouverError | Promise<LouverError>;
}

export function cutOff(why: string): LouverError {
  return new LouverError("UNAVAILABLE", `The export was cut off: ${why}.`);
}

export function exportFile(source: ExportSource): ExportFile {
  const time = new Date().toISOString().replace(/[-:]|\.\d+/g, "");
  return {
    name: `${source.subject}-${time}.${source.format}`,
    contentType: FORMATS[source.format].contentType,
    total: source.total,
    writeTo: (destination, options = {}) => writeAndRecord(source, destination, options),
  };
}

async function writeAndRecord(source: ExportSource, destination: Writable, options: WriteOptions): Promise<number> {
  const { signal = new AbortController().signal, onProgress } = options;
  let written = 0;
  async function* countedBatches(): AsyncGenerator<JsonObject[]> {
    for await (const rows of source.batches) {
      signal.throwIfAborted();
      // Counted before they are sent, so that the record of a cut-off export never says too few.
      written += rows.length;
      onProgress?.(written);
      yield rows;
    }
  }
  try {
    for await (const piece of FORMATS[source.format].encode(source.columns, countedBatches())) {
      await writePiece(destination, piece, signal);
    }
    signal.throwIfAborted();
  } catch (thrown) {
    const error = await source.explain(signal.aborted ? signal.reason : thrown);
    await source.recordEnd(written, error);
    throw error;
  }
  await source.recordEnd(written, null);
  return written;
}

/** Waits until the piece is taken, so that a slow reader holds the export back rather than filling memory. */
function writePiece(destination: Writable, piece: string | Uint8Array, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    signal.addEventListener("abort", reject, { once: true });
    destination.write(piece, (error?: NodeJS.ErrnoException | null) => {
      signal.removeEventListener("abort", reject);
      if (error) reject(cutOff(`it could not be written (${error.code ?? error.name})`));
      else resolve();
    });
  });
}
