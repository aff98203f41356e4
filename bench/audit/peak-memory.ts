import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { BUILT_COMMAND } from "../../test/support/command.ts";

const SAMPLE_MS = 50;

export interface Peaks {
  /** Megabytes resident in the command's own process. */
  command: number;
  /** The same for each of its children, which hold SQLite's connections. */
  children: number[];
  seconds: number;
}

/** Runs the built command to a successful end. Linux only, since it reads each process's high-water mark in /proc. */
export async function peakMemory(args: string[], cwd: string): Promise<Peaks> {
  const started = performance.now();
  // No inherited variable may point the command at another database, or change its heap.
  const env = {} as NodeJS.ProcessEnv;
  const child = spawn(process.execPath, [BUILT_COMMAND, ...args], { cwd, env, stdio: ["ignore", "ignore", "pipe"] });
  const peaks = new Map<number, number>();
  const sample = (pid: number): void => {
    const kibibytes = /VmHWM:\s+(\d+)/.exec(readIfRunning(`/proc/${pid}/status`))?.[1];
    if (kibibytes) peaks.set(pid, (Number(kibibytes) * 1024) / 1e6);
    for (const id of readIfRunning(`/proc/${pid}/task/${pid}/children`).match(/\d+/g) ?? []) sample(Number(id));
  };
  const { pid = 0 } = child;
  const sampler = setInterval(sample, SAMPLE_MS, pid);
  const [errors, [code]] = await Promise.all([text(child.stderr), once(child, "close")]).finally(() =>
    clearInterval(sampler),
  );
  if (code !== 0) throw new Error(`louver ${args.join(" ")} exited with ${code}:\n${errors}`);
  const command = peaks.get(pid);
  if (command === undefined) throw new Error("Measuring memory needs Linux's /proc.");
  peaks.delete(pid);
  return { command, children: [...peaks.values()], seconds: (performance.now() - started) / 1000 };
}

function readIfRunning(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}
