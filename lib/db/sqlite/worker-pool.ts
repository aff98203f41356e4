import { DatabaseFault } from "../fault.ts";
import { CONNECTION_WAIT_MS } from "../limits.ts";
import type { WorkerRole } from "./worker.ts";
import { WorkerProcess } from "./worker-process.ts";

/** Most statements end sooner than a process starts, so another starts only once someone has waited this long. */
const GROW_AFTER_MS = 50;

interface Waiter {
  resolve(worker: WorkerProcess): void;
  reject(error: unknown): void;
}

/** Lends out up to `size` child processes, first come first served. They start on demand, and a dead one is replaced. */
export class WorkerPool {
  private readonly path: string;
  private readonly role: WorkerRole;
  private readonly size: number;
  private readonly workers = new Set<WorkerProcess>();
  private readonly idle: WorkerProcess[] = [];
  private readonly waiters = new Set<Waiter>();
  private readonly loans = new Set<Promise<unknown>>();
  private starting: Promise<void> | undefined;
  private isClosed = false;

  constructor(path: string, role: WorkerRole, size: number) {
    this.path = path;
    this.role = role;
    this.size = size;
  }

  async use<Result>(work: (worker: WorkerProcess) => Promise<Result>): Promise<Result> {
    if (this.isClosed) throw new DatabaseFault("unavailable", "DATABASE_CLOSED", "The database is closed.");
    const loan = this.acquire().then((worker) => work(worker).finally(() => this.release(worker)));
    this.loans.add(loan);
    try {
      return await loan;
    } finally {
      this.loans.delete(loan);
    }
  }

  /** Work that was already asked for finishes first. */
  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.allSettled(this.loans);
    await this.starting;
    for (const worker of [...this.workers]) await worker.close();
  }

  private async acquire(): Promise<WorkerProcess> {
    for (let worker = this.idle.pop(); worker; worker = this.idle.pop()) if (worker.isAlive) return worker;
    let waiter!: Waiter;
    const turn = new Promise<WorkerProcess>((resolve, reject) => {
      waiter = { resolve, reject };
    });
    this.waiters.add(waiter);
    if (this.workers.size === 0) this.grow();
    const growth = setInterval(() => this.grow(), GROW_AFTER_MS);
    const deadline = setTimeout(() => waiter.reject(this.busyFault()), CONNECTION_WAIT_MS);
    try {
      return await turn;
    } finally {
      this.waiters.delete(waiter);
      clearInterval(growth);
      clearTimeout(deadline);
    }
  }

  private release(worker: WorkerProcess): void {
    if (!worker.isAlive) return;
    const waiter = this.takeWaiter();
    if (waiter) waiter.resolve(worker);
    else this.idle.push(worker);
  }

  private grow(): void {
    if (this.starting || this.workers.size >= this.size) return;
    this.starting = WorkerProcess.start(this.path, this.role)
      .then((worker) => {
        this.workers.add(worker);
        void worker.exited.then(() => this.workers.delete(worker));
        this.release(worker);
      })
      .catch((error: unknown) => this.takeWaiter()?.reject(error))
      .finally(() => {
        this.starting = undefined;
      });
  }

  private takeWaiter(): Waiter | undefined {
    const [first] = this.waiters;
    if (first) this.waiters.delete(first);
    return first;
  }

  private busyFault(): DatabaseFault {
    return new DatabaseFault(
      this.role === "writer" ? "locked" : "unavailable",
      "POOL_BUSY",
      "No connection came free.",
    );
  }
}
