import type { Socket } from "node:net";
import mysql, { type Connection, type ConnectionOptions, type PoolConnection, type RowDataPacket } from "mysql2";
import { DatabaseFault, errorCode } from "../fault.ts";
import { CONNECTION_WAIT_MS, LOCK_WAIT_MS } from "../limits.ts";
import { explainConnectFailure } from "./connect-failure.ts";
import { toFault } from "./faults.ts";
import { identifyServer, type Server } from "./server.ts";
import { readUrl } from "./url-options.ts";

const POOL_SIZE = 10;
const KILL_WAIT_MS = 2_000;
/** Zero dates stay legal, so that a row that holds one can be found and edited. */
const SQL_MODE =
  "ANSI_QUOTES,PIPES_AS_CONCAT,STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_VALUE_ON_ZERO,NO_ENGINE_SUBSTITUTION";

export class Pool {
  readonly server: Server;
  private readonly options: ConnectionOptions;
  private readonly connections: mysql.Pool;
  private readonly prepared = new WeakSet<PoolConnection>();
  private readonly loans = new Set<Promise<unknown>>();
  private closing: Promise<void> | undefined;

  private constructor(options: ConnectionOptions, server: Server) {
    this.options = options;
    this.server = server;
    this.connections = mysql.createPool({ ...options, connectionLimit: POOL_SIZE });
    // An unheard `error` event ends the process. The pool drops the connection, and a statement on it fails by itself.
    this.connections.on("connection", (connection) => connection.on("error", () => {}));
    // An idle connection must not keep the process alive. While a statement runs, its timer does.
    this.connections.on("release", (connection) => socketOf(connection).unref());
  }

  static async open(url: URL): Promise<Pool> {
    const { options, isTlsOptional } = readUrl(url);
    const probed = async (own: ConnectionOptions): Promise<Pool> => {
      // Without LOCAL_FILES, a server can't ask for one of this machine's files.
      const all = {
        ...own,
        charset: "utf8mb4",
        connectTimeout: CONNECTION_WAIT_MS,
        flags: ["-LOCAL_FILES"],
        trace: false,
      };
      return new Pool(all, await withOwnConnection(all, (probe) => identifyServer((text) => ask(probe, text))));
    };
    try {
      return await probed(options).catch((error: unknown) => {
        if (!isTlsOptional || errorCode(error) !== "HANDSHAKE_NO_SSL_SUPPORT") throw error;
        return probed({ ...options, ssl: undefined });
      });
    } catch (error) {
      throw explainConnectFailure(error, url);
    }
  }

  /** Keeps `close` waiting for the work. */
  async track<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.closing) throw new DatabaseFault("unavailable", "DATABASE_CLOSED", "The database is closed.");
    const loan = work();
    this.loans.add(loan);
    try {
      return await loan;
    } finally {
      this.loans.delete(loan);
    }
  }

  async take(): Promise<PoolConnection> {
    let connection: PoolConnection | undefined;
    try {
      connection = await this.nextFree();
      if (!this.prepared.has(connection)) for (const text of settings(this.server)) await ask(connection, text);
      this.prepared.add(connection);
      return connection;
    } catch (error) {
      if (connection) drop(connection);
      const { code, message } = toFault(error);
      throw new DatabaseFault("unavailable", code, message);
    }
  }

  /** From a connection of its own, since the pool's may all be waiting. It never fails: the caller has a last resort. */
  async stopStatement({ threadId }: Connection): Promise<void> {
    await withOwnConnection({ ...this.options, connectTimeout: KILL_WAIT_MS }, (connection) =>
      ask(connection, `kill query ${threadId}`, KILL_WAIT_MS),
    ).catch(() => undefined);
  }

  /** Work that was already asked for finishes first. */
  close(): Promise<void> {
    this.closing ??= Promise.allSettled(this.loans).then(
      () =>
        new Promise((resolve) => {
          const timer = setTimeout(resolve, KILL_WAIT_MS);
          this.connections.end(() => resolve(void clearTimeout(timer)));
        }),
    );
    return this.closing;
  }

  private nextFree(): Promise<PoolConnection> {
    return new Promise((resolve, reject) => {
      let isLate = false;
      const timer = setTimeout(() => {
        isLate = true;
        reject(new DatabaseFault("unavailable", "POOL_BUSY", "No connection came free."));
      }, CONNECTION_WAIT_MS);
      this.connections.getConnection((error, connection) => {
        clearTimeout(timer);
        if (error) reject(error);
        else if (isLate) connection.release();
        else resolve(connection);
      });
    });
  }
}

/** The driver's `destroy` only half-closes the socket, which a server that is busy or gone leaves open. */
export function drop(connection: Connection): void {
  connection.destroy();
  socketOf(connection).destroy();
}

function socketOf(connection: Connection): Socket {
  return (connection as unknown as { stream: Socket }).stream;
}

/** Whatever the server's own defaults are, none of them may cut a result short, or leave a statement uncommitted. */
function settings({ binaryCollation }: Server): string[] {
  const lockWait = LOCK_WAIT_MS / 1_000;
  return [
    `set names utf8mb4 collate ${binaryCollation}`,
    "set session transaction isolation level read committed",
    `set session sql_mode = '${SQL_MODE}', time_zone = '+00:00', autocommit = 1, completion_type = 0,
      foreign_key_checks = 1, unique_checks = 1, sql_auto_is_null = 0, sql_safe_updates = 0, lc_messages = 'en_US',
      sql_select_limit = 18446744073709551615, innodb_lock_wait_timeout = ${lockWait}, lock_wait_timeout = ${lockWait}`,
    // A sort reads only this many bytes of a text, which must cover the longest that a list's cursor holds.
    "set session max_sort_length = 8192, sort_buffer_size = cast(greatest(@@sort_buffer_size, 2097152) as unsigned)",
  ];
}

function ask(connection: Connection, sql: string, timeout = CONNECTION_WAIT_MS): Promise<RowDataPacket[]> {
  return new Promise((resolve, reject) => {
    connection.query<RowDataPacket[]>({ sql, timeout }, (error, rows) => (error ? reject(error) : resolve(rows)));
  });
}

async function withOwnConnection<Result>(
  options: ConnectionOptions,
  use: (connection: Connection) => Promise<Result>,
): Promise<Result> {
  const connection = mysql.createConnection(options).on("error", () => {});
  try {
    await new Promise((resolve, reject) => connection.connect((error) => (error ? reject(error) : resolve(undefined))));
    const result = await use(connection);
    connection.end();
    return result;
  } catch (error) {
    drop(connection);
    throw error;
  }
}
