// The files of a JSON Lines store, such as `audit-00000042-2025-03-10.jsonl`. None holds a record from after its day.
import { type FileHandle, mkdir, open, readdir } from "node:fs/promises";
import { dirname, join } from "node:path";

export interface LogFile {
  path: string;
  number: number;
  day: string;
}

const FILE_NAME = /^audit-(\d{8,})-(\d{4}-\d\d-\d\d)\.jsonl$/;
const NEWLINE = 0x0a;
const CHUNK_BYTES = 64 * 1024;

export function logFile(directory: string, number: number, day: string): LogFile {
  return { path: join(directory, `audit-${String(number).padStart(8, "0")}-${day}.jsonl`), number, day };
}

/** Oldest first. Whatever else is in the folder is left alone. */
export async function listLogFiles(directory: string): Promise<LogFile[]> {
  const files = (await readdir(directory)).flatMap((name): LogFile[] => {
    const [, number, day] = FILE_NAME.exec(name) ?? [];
    return number && day ? [{ path: join(directory, name), number: Number(number), day }] : [];
  });
  return files.sort((one, other) => one.number - other.number);
}

export async function makePrivateFolder(directory: string): Promise<void> {
  const made = await mkdir(directory, { recursive: true, mode: 0o700 });
  if (made) await syncFolder(dirname(made));
}

/** Resolves once the text, and the name of a new file, would outlast a power cut. */
export async function appendDurably(path: string, text: string): Promise<void> {
  await withFile(path, "a", async (file) => {
    const isNew = (await file.stat()).size === 0;
    await file.appendFile(text);
    await file.datasync();
    if (isNew) await syncFolder(dirname(path));
  });
}

/** Cuts off a last line that a crash left unfinished, and gives the size. That write never resolved, so it comes again. */
export function cutTornLine(path: string): Promise<number> {
  return withFile(path, "r+", async (file) => {
    const { size } = await file.stat();
    const whole = await endOfLastLine(file, size);
    if (whole < size) {
      await file.truncate(whole);
      await file.datasync();
    }
    return whole;
  });
}

/** The finished lines, one at a time. A file that rotation has just removed has none. */
export async function* linesOf(path: string): AsyncGenerator<string> {
  const file = await open(path).catch(unlessMissing);
  if (!file) return;
  try {
    const end = await endOfLastLine(file, (await file.stat()).size);
    if (end > 0) yield* file.readLines({ start: 0, end: end - 1, autoClose: false });
  } finally {
    await file.close();
  }
}

export function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT") throw error;
}

async function endOfLastLine(file: FileHandle, size: number): Promise<number> {
  const chunk = Buffer.alloc(CHUNK_BYTES);
  for (let end = size; end > 0; end -= CHUNK_BYTES) {
    const start = Math.max(0, end - CHUNK_BYTES);
    const { bytesRead } = await file.read(chunk, 0, end - start, start);
    const at = chunk.subarray(0, bytesRead).lastIndexOf(NEWLINE);
    if (at >= 0) return start + at + 1;
  }
  return 0;
}

async function syncFolder(directory: string): Promise<void> {
  // Windows can't open a folder for this.
  if (process.platform !== "win32") await withFile(directory, "r", (folder) => folder.sync());
}

async function withFile<Result>(
  path: string,
  flags: string,
  work: (file: FileHandle) => Promise<Result>,
): Promise<Result> {
  const file = await open(path, flags, 0o600);
  try {
    return await work(file);
  } finally {
    await file.close();
  }
}
