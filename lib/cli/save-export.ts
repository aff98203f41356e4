import { once } from "node:events";
import { createWriteStream, existsSync, statSync, type WriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import type { Writable } from "node:stream";
import { finished } from "node:stream/promises";
import type { ExportFile } from "../operations/exports/export-file.ts";
import { SetupError } from "../wire/errors.ts";
import { counted } from "./counted.ts";
import { progressLine } from "./progress-line.ts";

export interface OutputOptions {
  /** A path, or `-` for standard output. */
  output: string;
  force?: boolean;
}

/** A file takes its name only once it is whole. `open` is called only when there is somewhere to write. */
export async function saveExport(options: OutputOptions, open: () => Promise<ExportFile>): Promise<void> {
  const written = options.output === "-" ? await toStandardOutput(open) : await toFile(options, open);
  process.stderr.write(
    `Exported ${counted(written, "record")}${options.output === "-" ? "" : ` to ${options.output}`}.\n`,
  );
}

async function toStandardOutput(open: () => Promise<ExportFile>): Promise<number> {
  // The command would otherwise exit as soon as a pipe closes, before the export has recorded that it was cut off.
  process.stdout.removeAllListeners("error").on("error", () => undefined);
  return write(await open(), process.stdout);
}

async function toFile(options: OutputOptions, open: () => Promise<ExportFile>): Promise<number> {
  assertMayWrite(options);
  const temporary = `${options.output}.${process.pid}.partial`;
  const stream = await create(temporary, options.output);
  try {
    const written = await write(await open(), stream);
    await finished(stream.end());
    assertMayWrite(options);
    await rename(temporary, options.output);
    return written;
  } catch (error) {
    stream.destroy();
    await rm(temporary, { force: true });
    throw error;
  }
}

function assertMayWrite({ output, force }: OutputOptions): void {
  if (!existsSync(output)) return;
  if (!statSync(output).isFile()) throw new SetupError(`${output} is not a file. Name one, or - for standard output.`);
  if (!force) throw new SetupError(`${output} already exists. Choose another name, or replace it with --force.`);
}

async function create(path: string, shownAs: string): Promise<WriteStream> {
  const stream = createWriteStream(path, { flags: "wx", mode: 0o600, flush: true });
  await once(stream, "open").catch(({ code }: NodeJS.ErrnoException) => {
    throw new SetupError(`Can't write ${shownAs}: ${code === "ENOENT" ? "its folder does not exist" : code}.`);
  });
  // A failed write reaches the export through its callback.
  return stream.on("error", () => undefined);
}

async function write(file: ExportFile, destination: Writable): Promise<number> {
  const { cutOff } = await import("../operations/exports/export-file.ts");
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort(cutOff("it was interrupted"));
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  const line = progressLine(file.total);
  try {
    return await file.writeTo(destination, { signal: interruption.signal, onProgress: line.show });
  } finally {
    line.clear();
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  }
}
