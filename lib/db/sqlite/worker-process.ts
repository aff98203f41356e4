import { type ChildProcess, fork } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { DatabaseFault } from "../fault.ts";
import { timeoutOf } from "../limits.ts";
import { toFault } from "./faults.ts";
import type { WorkerReply, WorkerRequest, WorkerResult, WorkerRole } from "./worker.ts";

const STOPPED = { code: "WORKER_STOPPED", message: "The process that held the SQLite connection has stopped." };

/** The parent's handle on one child process, which runs one statement at a time. */
export class WorkerProcess {
  readonly exited: Promise<void>;
  private readonly child: ChildProcess;
  private previous: Promise<unknown> = Promise.resolve();
  private receive: ((reply: WorkerReply) => void) | undefined;
  private hasStopped = false;

  private constructor(path: string, role: WorkerRole) {
    const [program, ...programArguments] = workerCommand();
    this.child = fork(program, [...programArguments, path, role], {
      serialization: "advanced",
      // It keeps nothing between statements, so a large heap would hold only garbage.
      execArgv: ["--max-semi-space-size=2", "--heap-growing-percent=25"],
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    this.child.on("message", (reply: WorkerReply) => this.receive?.(reply));
    this.exited = new Promise((resolve) => {
      const onStop = (): void => {
        this.hasStopped = true;
        this.receive?.(STOPPED);
        resolve();
      };
      this.child.on("exit", onStop).on("error", onStop);
    });
    // An idle child must not keep the parent alive. While a statement runs, its timer does.
    this.child.unref();
    this.child.channel?.unref();
  }

  static async start(path: string, role: WorkerRole): Promise<WorkerProcess> {
    const worker = new WorkerProcess(path, role);
    try {
      await worker.nextReply("", timeoutOf(undefined));
      return worker;
    } catch (error) {
      await worker.kill();
      throw error;
    }
  }

  get isAlive(): boolean {
    return !this.hasStopped;
  }

  run(request: WorkerRequest, timeoutMs: number): Promise<WorkerResult> {
    const result = this.previous.then(() => {
      if (this.hasStopped) throw toFault(STOPPED, request.sql);
      // A send fails only when the child has gone, which its exit reports.
      this.child.send(request, () => {});
      return this.nextReply(request.sql, timeoutMs);
    });
    this.previous = result.catch(() => {});
    return result;
  }

  /** Lets the child close its connection, so that the last one folds the write-ahead log into the file. */
  close(): Promise<void> {
    this.hasStopped = true;
    this.child.ref();
    if (this.child.connected) this.child.disconnect();
    return this.exited;
  }

  /** SQLite undoes whatever the process had not committed. */
  kill(): Promise<void> {
    this.hasStopped = true;
    this.child.ref();
    this.child.kill("SIGKILL");
    return this.exited;
  }

  private nextReply(sql: string, timeoutMs: number): Promise<WorkerResult> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.receive = undefined;
        const fault = new DatabaseFault("timeout", "SQLITE_INTERRUPT", "The statement ran out of time.");
        void this.kill().then(() => reject(fault));
      }, timeoutMs);
      this.receive = (reply) => {
        clearTimeout(timer);
        this.receive = undefined;
        if ("code" in reply) reject(toFault(reply, sql));
        else resolve(reply);
      };
    });
  }
}

/** The built package runs `worker.js`. From source, Node 20 needs jiti to run `worker.ts`. */
function workerCommand(): [string, ...string[]] {
  const here = fileURLToPath(import.meta.url);
  if (extname(here) !== ".ts") return [join(dirname(here), "..", "db", "sqlite", "worker.js")];
  const worker = join(dirname(here), "worker.ts");
  return [join(dirname(createRequire(here).resolve("jiti/package.json")), "lib", "jiti-cli.mjs"), worker];
}
