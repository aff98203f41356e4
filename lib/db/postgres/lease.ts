import type pg from "pg";
import type { Cell } from "../database.ts";
import { DatabaseFault } from "../fault.ts";
import { cancelStatement } from "./cancel.ts";
import { toFault } from "./faults.ts";

// The server ignores a cancel that comes before it has started on the statement, so one is not enough.
const CANCEL_EVERY_MS = 500;
/** After this many, the connection is dropped. */
const MOST_CANCELS = 6;

/** One connection, taken from the pool for a statement or a transaction. */
export class Lease {
  private client: pg.PoolClient | undefined;
  private previous: Promise<unknown> = Promise.resolve();

  private constructor(client: pg.PoolClient) {
    this.client = client;
  }

  static async take(pool: pg.Pool): Promise<Lease> {
    try {
      return new Lease(await pool.connect());
    } catch (error) {
      throw toFault(error);
    }
  }

  /** Statements take turns, so that a timeout stops the one that it was set for. */
  run(text: string, values: readonly unknown[], timeoutMs: number): Promise<pg.QueryArrayResult<Cell[]>> {
    const result = this.previous.then(() => this.runNow(text, values, timeoutMs));
    this.previous = result.catch(() => {});
    return result;
  }

  release(): void {
    this.client?.release();
    this.client = undefined;
  }

  /** Closes the connection, which makes the server roll back whatever is open on it. */
  discard(): void {
    this.client?.release(true);
    this.client = undefined;
  }

  private async runNow(
    text: string,
    values: readonly unknown[],
    timeoutMs: number,
  ): Promise<pg.QueryArrayResult<Cell[]>> {
    const { client } = this;
    if (!client) throw new DatabaseFault("unavailable", "SESSION_ENDED", "The transaction has ended.");
    const cancels: Promise<void>[] = [];
    const stop = (): void => {
      cancels.push(cancelStatement(client));
      timer = setTimeout(cancels.length < MOST_CANCELS ? stop : () => this.discard(), CANCEL_EVERY_MS);
    };
    let timer = setTimeout(stop, timeoutMs);
    try {
      return await client.query<Cell[]>({ text, values: [...values], rowMode: "array" });
    } catch (error) {
      const fault = toFault(error);
      if (fault.kind !== "unavailable") throw fault;
      this.discard();
      throw cancels.length > 0 ? new DatabaseFault("timeout", fault.code, "The statement ran out of time.") : fault;
    } finally {
      clearTimeout(timer);
      // A cancel that is still on its way would hit the next statement.
      await Promise.all(cancels);
    }
  }
}
