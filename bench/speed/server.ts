import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";

const POLL_MS = 10;
const LONGEST_START_MS = 120_000;

export interface Launch {
  program: string;
  args: string[];
  cwd?: string;
  env?: Record<string, string>;
  port: number;
  /** Answers 200 once the server is ready. */
  readyPath: string;
}

/** A process on loopback, which can be started again to time its start. */
export class Server {
  readonly url: string;
  private readonly launch: Launch;
  private child: ChildProcess | undefined;
  private readonly kill = (): unknown => this.child?.kill("SIGKILL");

  constructor(launch: Launch) {
    this.launch = launch;
    this.url = `http://127.0.0.1:${launch.port}`;
  }

  /** Gives the milliseconds until it was ready. */
  async start(): Promise<number> {
    const { program, args, cwd, env, readyPath } = this.launch;
    const started = performance.now();
    // No inherited variable may point it at another database, or change its heap.
    const child = spawn(program, args, { cwd, env: env as NodeJS.ProcessEnv, stdio: ["ignore", "ignore", "pipe"] });
    this.child = child;
    process.once("exit", this.kill);
    let lastWords = "";
    child.stderr.on("data", (text: Buffer) => {
      lastWords = String(text);
    });
    while (child.exitCode === null && performance.now() - started < LONGEST_START_MS) {
      const reply = await fetch(this.url + readyPath).catch(() => undefined);
      await reply?.arrayBuffer();
      if (reply?.ok) return performance.now() - started;
      await pause(POLL_MS);
    }
    throw new Error(`${args.join(" ")} did not start: ${lastWords}`);
  }

  async stop(): Promise<void> {
    if (this.child?.kill("SIGTERM")) await once(this.child, "exit");
    process.off("exit", this.kill);
  }

  /** Resident mebibytes, with its children's. Linux only. */
  memory(pid = this.child?.pid): number {
    const own = Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0) / 1024;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [];
    return children.reduce((sum, child) => sum + this.memory(Number(child)), own);
  }
}
