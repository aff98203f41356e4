import { Writable } from "node:stream";
import type { ExportFile } from "../../lib/operations/exports/export-file.ts";
import type { JsonObject } from "../../lib/views/json.ts";
import { parseJson } from "../../lib/views/json-text.ts";

/** Writes an export into memory. The writer waits for `onPiece`, as it would for a slow reader. */
export async function bytesOf(file: ExportFile, onPiece?: (piece: Buffer) => unknown): Promise<Buffer> {
  const pieces: Buffer[] = [];
  const memory = new Writable({
    async write(piece: Buffer, _encoding, done) {
      pieces.push(piece);
      await onPiece?.(piece);
      done();
    },
  });
  await file.writeTo(memory);
  return Buffer.concat(pieces);
}

export function jsonLines(bytes: Buffer | string): JsonObject[] {
  const lines = String(bytes).split("\n").slice(0, -1);
  return lines.map((line) => parseJson(line) as JsonObject);
}
