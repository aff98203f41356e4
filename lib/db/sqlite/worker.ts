// The program of a child process that holds one SQLite connection. better-sqlite3 blocks its thread and can't be
// interrupted, so only a process of its own keeps a slow statement from holding up the server, and can be stopped.
import { Worker } from "node:worker_threads";
import Sqlite from "better-sqlite3";
import type { Cell } from "../database.ts";
import { LOCK_WAIT_MS } from "../limits.ts";
import { addFunctions } from "./functions.ts";

export type WorkerRole = "reader" | "writer";

export interface WorkerRequest {
  sql: string;
  parameters: readonly unknown[];
  /** Refuses to run once SQLite has ended the transaction by itself, when the statement would commit alone. */
  needsTransaction?: boolean;
  /** Any number of statements, with no parameters and no result. */
  isScript?: boolean;
  /** Gives only the next rows of a SELECT, which starts when its `id` is first seen. */
  cursor?: { id: number; count: number };
}

export interface WorkerResult {
  names: string[];
  tuples: Cell[][];
  affected: number;
}

export type WorkerReply = WorkerResult | { code: string; message: string };

const CACHED_STATEMENTS = 200;
const NOTHING: WorkerResult = { names: [], tuples: [], affected: 0 };
// A thread, because the main one may be deep in a statement when the parent is killed.
const WATCH_PARENT = `setInterval(() => process.ppid === ${process.ppid} || process.kill(process.pid, "SIGKILL"), 500)`;

const statements = new Map<string, Sqlite.Statement>();
const cursors = new Map<number, { names: string[]; rows: Iterator<unknown> }>();

function open(path: string, role: string): Sqlite.Database {
  const connection = new Sqlite(path, { fileMustExist: true, timeout: LOCK_WAIT_MS });
  connection.defaultSafeIntegers(true);
  connection.pragma("foreign_keys = on");
  // The default under WAL may lose the last commits in a power cut, audit records among them.
  connection.pragma("synchronous = full");
  if (role === "reader") connection.pragma("query_only = on");
  if (connection.memory) connection.pragma("temp_store = memory");
  addFunctions(connection);
  return connection;
}

function prepare(connection: Sqlite.Database, sql: string): Sqlite.Statement {
  const statement = statements.get(sql) ?? connection.prepare(sql);
  statements.delete(sql);
  // Some pragmas do their work when they are prepared.
  if (!/^\s*pragma/i.test(sql)) statements.set(sql, statement);
  if (statements.size > CACHED_STATEMENTS) statements.delete(statements.keys().next().value ?? sql);
  return statement;
}

/** better-sqlite3 refuses a boolean and binds every number as a real, which a text column would store as `1.0`. */
function toParameter(value: unknown): unknown {
  return typeof value === "boolean" || Number.isSafeInteger(value) ? BigInt(value as boolean | number) : value;
}

function run(connection: Sqlite.Database, request: WorkerRequest): WorkerReply {
  if (request.needsTransaction && !connection.inTransaction) {
    return { code: "SESSION_ENDED", message: "The transaction has ended." };
  }
  if (request.isScript) {
    connection.exec(request.sql);
    return NOTHING;
  }
  if (request.cursor) return fetchRows(connection, request, request.cursor.id, request.cursor.count);
  const statement = prepare(connection, request.sql);
  const parameters = request.parameters.map(toParameter);
  if (!statement.reader) return { ...NOTHING, affected: statement.run(parameters).changes };
  const tuples = statement.raw(true).all(parameters) as Cell[][];
  const names = statement.columns().map(({ name }) => name);
  return { names, tuples, affected: statement.readonly ? 0 : tuples.length };
}

function fetchRows(connection: Sqlite.Database, request: WorkerRequest, id: number, count: number): WorkerResult {
  let cursor = cursors.get(id);
  if (!cursor) {
    const statement = connection.prepare(request.sql).raw(true);
    const names = statement.columns().map(({ name }) => name);
    cursor = { names, rows: statement.iterate(request.parameters.map(toParameter)) };
    cursors.set(id, cursor);
  }
  const tuples: Cell[][] = [];
  while (tuples.length < count) {
    const { done, value } = cursor.rows.next();
    if (done) break;
    tuples.push(value as Cell[]);
  }
  return { names: cursor.names, tuples, affected: 0 };
}

function reply(work: () => WorkerReply): void {
  let message: WorkerReply;
  try {
    message = work();
  } catch (error) {
    const code = error instanceof Sqlite.SqliteError ? error.code : "DRIVER_ERROR";
    message = { code, message: error instanceof Error ? error.message : String(error) };
  }
  // The callback swallows the error of a parent that has gone.
  process.send?.(message, () => {});
}

// A signal to the whole group, such as Ctrl-C, is for the parent, which finishes its requests first.
process.on("SIGINT", () => {});
process.on("SIGTERM", () => {});
new Worker(WATCH_PARENT, { eval: true, execArgv: [] }).unref();

reply(() => {
  const [path = "", role = ""] = process.argv.slice(-2);
  const connection = open(path, role);
  process.on("message", (request: WorkerRequest) => reply(() => run(connection, request)));
  process.on("disconnect", () => connection.close());
  return NOTHING;
});
