import type { FieldPacket, PoolConnection, ResultSetHeader } from "mysql2";
import type { Cell } from "../database.ts";
import { DatabaseFault } from "../fault.ts";
import { cellReader, type RawTuple } from "./cells.ts";
import { toFault } from "./faults.ts";
import { drop, type Pool } from "./pool.ts";
import type { Server } from "./server.ts";

// The server forgets a kill that comes before it has started on the statement, so one is not enough.
const KILL_EVERY_MS = 500;
/** After this many, the connection is dropped. */
const MOST_KILLS = 6;
const OUT_OF_SORT_MEMORY = "1038";
const LARGE_SORT_BYTES = 256 * 1024 * 1024;
const SELECT = /^\s*select\b/i;

export interface Outcome {
  names: string[];
  /** Set for a statement that gives no rows. */
  header?: ResultSetHeader;
}

/** Takes each row as it comes. While a promise that it gives is pending, no more are read. */
export type RowSink = (tuple: Cell[], names: string[]) => Promise<void> | undefined;

/** One connection, taken from the pool for a statement or a transaction. */
export class Lease {
  private readonly pool: Pool;
  private connection: PoolConnection | undefined;
  private previous: Promise<unknown> = Promise.resolve();
  private interrupt: ((error: unknown) => void) | undefined;

  private constructor(pool: Pool, connection: PoolConnection) {
    this.pool = pool;
    this.connection = connection;
  }

  static async take(pool: Pool): Promise<Lease> {
    return new Lease(pool, await pool.take());
  }

  /** Statements take turns, so that a timeout stops the one that it was set for. */
  run(text: string, timeoutMs: number, sink?: RowSink): Promise<Outcome> {
    const result = this.previous.then(() =>
      this.runNow(text, timeoutMs, sink).catch((fault: DatabaseFault) => {
        if (fault.code !== OUT_OF_SORT_MEMORY || !SELECT.test(text)) throw fault;
        return this.runNow(withRoomToSort(text, this.pool.server), timeoutMs, sink);
      }),
    );
    this.previous = result.catch(() => {});
    return result;
  }

  release(): void {
    this.connection?.release();
    this.connection = undefined;
  }

  /** Closes the connection, which makes the server roll back whatever is open on it. */
  discard(): void {
    // The server would not notice until the statement next sent something.
    if (this.connection && this.interrupt) void this.pool.stopStatement(this.connection);
    if (this.connection) drop(this.connection);
    this.connection = undefined;
    this.interrupt?.(ended());
  }

  private async runNow(text: string, timeoutMs: number, sink: RowSink | undefined): Promise<Outcome> {
    const { connection } = this;
    if (!connection) throw ended();
    const kills: Promise<void>[] = [];
    const stop = (): void => {
      kills.push(this.pool.stopStatement(connection));
      timer = setTimeout(kills.length < MOST_KILLS ? stop : () => this.discard(), KILL_EVERY_MS);
    };
    let timer = setTimeout(stop, timeoutMs);
    // A sink that asks for a pause reads in batches, and each batch has the whole time.
    const paced: RowSink = (tuple, names) =>
      sink?.(tuple, names)?.then(() => void (kills.length > 0 || timer.refresh()));
    try {
      const outcome = await this.send(connection, text, paced);
      // A kill makes some functions end early with no error, so rows read since then can't be trusted.
      if (kills.length > 0 && !outcome.header) throw outOfTime("KILLED");
      return outcome;
    } catch (error) {
      const fault = toFault(error);
      // A server that has become a replica is left, so that the next connection may find the new primary.
      if (fault.kind === "unavailable" || ["1153", "1290", "1836"].includes(fault.code)) this.discard();
      throw kills.length > 0 ? outOfTime(fault.code) : fault;
    } finally {
      clearTimeout(timer);
      // A kill that is still on its way would hit the next statement.
      await Promise.all(kills);
    }
  }

  private send(connection: PoolConnection, sql: string, sink: RowSink): Promise<Outcome> {
    return new Promise<Outcome>((resolve, reject) => {
      const outcome: Outcome = { names: [] };
      let read = cellReader([]);
      this.interrupt = reject;
      // A query with no callback hears of a lost connection only through the connection.
      connection.once("error", reject);
      connection
        .query({ sql, rowsAsArray: true, typeCast: false })
        .on("error", reject)
        .on("fields", (fields: FieldPacket[] | undefined) => {
          outcome.names = fields?.map(({ name }) => name) ?? [];
          read = cellReader(fields ?? []);
        })
        .on("result", (row: RawTuple | ResultSetHeader) => {
          if (!Array.isArray(row)) outcome.header = row;
          const pause = Array.isArray(row) ? sink(read(row), outcome.names) : undefined;
          if (!pause) return;
          connection.pause();
          pause.then(
            () => connection.resume(),
            () => this.discard(),
          );
        })
        .on("end", () => resolve(outcome));
    }).finally(() => {
      if (this.interrupt) connection.off("error", this.interrupt);
      this.interrupt = undefined;
    });
  }
}

/** MySQL's sort holds each row's JSON whole, and under some collations each text. One large value overfills the usual buffer. */
function withRoomToSort(select: string, { isMariadb }: Server): string {
  const setting = `sort_buffer_size = ${LARGE_SORT_BYTES}`;
  return isMariadb
    ? `set statement ${setting} for ${select}`
    : select.replace(SELECT, `select /*+ set_var(${setting}) */`);
}

function ended(): DatabaseFault {
  return new DatabaseFault("unavailable", "SESSION_ENDED", "The transaction has ended.");
}

function outOfTime(code: string): DatabaseFault {
  return new DatabaseFault("timeout", code, "The statement ran out of time.");
}
