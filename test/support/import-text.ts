import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { RunContext } from "../../lib/operations/context.ts";
import { importRecords } from "../../lib/operations/index.ts";

/** Imports `content` as a file. */
export async function importText(context: RunContext, request: object, content: string | Uint8Array, watcher = {}) {
  const folder = await mkdtemp(join(tmpdir(), "louver-import-"));
  const path = join(folder, "file");
  try {
    await writeFile(path, content);
    return await importRecords(context, request, { ...watcher, receive: async () => path });
  } finally {
    await rm(folder, { recursive: true });
  }
}
