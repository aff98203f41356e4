import type pg from "pg";
import type { Cell } from "../database.ts";
import { DatabaseFault } from "../fault.ts";
import { cancelStatement } from "./cancel.ts";
import { toFault } from "./faults.ts";

/** How long a cancelled statement may take to end before its connection is dropped. */
const CANCEL_GRACE_MS = 3_000;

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
    let cancelling: Promise<void> | undefined;
    let timer = setTimeout(() => {
      cancelling = cancelStatement(client);
      timer = setTimeout(() => this.discard(), CANCEL_GRACE_MS);
    }, timeoutMs);
    try {
      return await client.query<Cell[]>({ text, values: [...values], rowMode: "array" });
    } catch (error) {
      const fault = toFault(error);
      if (fault.kind !== "unavailable") throw fault;
      this.discard();
      throw cancelling ? new DatabaseFault("timeout", fault.code, "The statement ran out of time.") : fault;
    } finally {
      clearTimeout(timer);
      // A cancel that is still on its way would hit the next statement.
      if (cancelling) await cancelling;
    }
  }
}
