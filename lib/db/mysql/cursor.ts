import { toRows } from "../compile.ts";
import type { Cell, CellRow } from "../database.ts";
import type { Cursor } from "../snapshot.ts";
import type { Lease } from "./lease.ts";
import type { Spool } from "./spool.ts";

const BATCH_BYTES = 256 * 1024;
/** Counted for each cell beside its length. */
const CELL_BYTES = 16;

/**
 * A connection gives one result at a time, and must be read to its end. So the rows go to a spool as fast as the server
 * sends them, and are fetched from there meanwhile.
 */
export class SpooledCursor implements Cursor {
  isFilling = true;
  private readonly spool: Spool<Cell[][]>;
  private names: string[] = [];
  private ready: Cell[][] = [];
  private failure: { error: unknown } | undefined;
  private wake: (() => void) | undefined;

  constructor(lease: Lease, spool: Spool<Cell[][]>, select: string, timeoutMs: number) {
    this.spool = spool;
    void this.fill(lease, select, timeoutMs)
      .catch((error: unknown) => {
        this.failure = { error };
      })
      .finally(() => {
        this.isFilling = false;
        this.wake?.();
      });
  }

  async fetch(count: number): Promise<CellRow[]> {
    while (this.ready.length < count && !this.failure && (this.isFilling || !this.spool.isEmpty)) {
      if (this.spool.isEmpty) {
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
      }
      this.ready = this.ready.concat((await this.spool.next()) ?? []);
    }
    if (this.failure) throw this.failure.error;
    return toRows(this.names, this.ready.splice(0, count));
  }

  close(): Promise<void> {
    return this.spool.close();
  }

  private async fill(lease: Lease, select: string, timeoutMs: number): Promise<void> {
    let batch: Cell[][] = [];
    let bytes = 0;
    let written = Promise.resolve();
    const flush = (): Promise<void> => {
      const full = batch;
      batch = [];
      bytes = 0;
      written = written.then(() => this.spool.add(full)).then(() => this.wake?.());
      return written;
    };
    await lease.run(select, timeoutMs, (tuple, names) => {
      this.names = names;
      batch.push(tuple);
      for (const cell of tuple) {
        bytes += CELL_BYTES + (typeof cell === "string" || cell instanceof Uint8Array ? cell.length : 0);
      }
      return bytes < BATCH_BYTES ? undefined : flush();
    });
    await flush();
  }
}
