import { rm } from "node:fs/promises";
import { stringifyJson } from "../../views/json-text.ts";
import type { StoreRecord } from "./audit-store.ts";
import { appendDurably, cutTornLine, listLogFiles, logFile, makePrivateFolder } from "./json-lines-files.ts";

export interface Rotation {
  maxFileBytes: number;
  keepFiles?: number;
  retentionDays?: number;
}

const DAY_MS = 86_400_000;

/** Starts a new file when one is full, and on each new day in UTC, so that retention can remove whole files. */
export async function appendRecords(directory: string, records: StoreRecord[], rotation: Rotation): Promise<void> {
  await makePrivateFolder(directory);
  let file = (await listLogFiles(directory)).at(-1);
  let size = file ? await cutTornLine(file.path) : 0;
  const linesByPath = new Map<string, string[]>();
  for (const record of records) {
    const line = `${stringifyJson(record)}\n`;
    const bytes = Buffer.byteLength(line);
    const day = record.timestamp.slice(0, 10);
    if (!file || day > file.day || (size > 0 && size + bytes > rotation.maxFileBytes)) {
      file = logFile(directory, (file?.number ?? 0) + 1, day);
      size = 0;
    }
    if (!linesByPath.has(file.path)) linesByPath.set(file.path, []);
    linesByPath.get(file.path)?.push(line);
    size += bytes;
  }
  for (const [path, lines] of linesByPath) await appendDurably(path, lines.join(""));
  await removeOldFiles(directory, rotation);
}

export async function removeOldFiles(directory: string, { keepFiles, retentionDays }: Rotation): Promise<void> {
  const files = await listLogFiles(directory);
  const surplus = keepFiles === undefined ? 0 : files.length - keepFiles;
  const isExpired = (day: string): boolean =>
    retentionDays !== undefined && Date.parse(day) + (retentionDays + 1) * DAY_MS <= Date.now();
  for (const [at, { path, day }] of files.entries())
    if (at < surplus || isExpired(day)) await rm(path, { force: true });
}
