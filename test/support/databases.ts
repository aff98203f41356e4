import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import pg from "pg";
import { wireInteger } from "../../lib/views/decimal.ts";
import type { Engine } from "./engines.ts";
import { createMysql } from "./mysql-database.ts";
import { asWritten } from "./mysql-ddl.ts";
import { POSTGRES_URL_VARIABLE, startPostgres, type TestPostgres } from "./postgres.ts";

export { ENGINES, type Engine } from "./engines.ts";
export { asWritten } from "./mysql-ddl.ts";
export type PlainRow = Record<string, unknown>;

export interface TestDatabase {
  url: string;
  engine: Engine;
  /**
   * Plain SQL that bypasses Louver, always on the same connection. Several statements may go together, for their effects.
   * Integers are numbers while exact and strings beyond; floats, booleans and bytes are themselves; all else is text.
   * On MySQL the SQL is first rewritten to mean what it does elsewhere (see mysql-ddl.ts), unless it is `asWritten`.
   */
  run(sql: string): Promise<PlainRow[]>;
  drop(): Promise<void>;
}

const CHINOOK = process.env.LOUVER_TEST_CHINOOK ?? "";
export const hasChinook = CHINOOK !== "" && existsSync(join(CHINOOK, "chinook.sqlite"));

export async function createTestDatabase(engine: Engine, ddl: string): Promise<TestDatabase> {
  const database = await { sqlite: createSqlite, postgres: createPostgres, mysql: createMysql }[engine]();
  try {
    if (ddl.trim() !== "") await database.run(ddl);
    return database;
  } catch (error) {
    await database.drop();
    throw error;
  }
}

/** A private copy of Chinook. Its names are `customer.support_rep_id` in PostgreSQL and `Customer.SupportRepId` elsewhere. */
export async function createChinook(engine: Engine): Promise<TestDatabase> {
  if (!hasChinook)
    throw new Error(
      "Set LOUVER_TEST_CHINOOK to the folder with chinook.sqlite, chinook.postgres.sql and chinook.mysql.sql.",
    );
  if (engine === "sqlite") return createSqlite(await readFile(join(CHINOOK, "chinook.sqlite")));
  const script = await readFile(join(CHINOOK, `chinook.${engine}.sql`), "utf8");
  // The script starts by making a database of its own and switching to it, with psql's \c or with USE.
  const ddl = script.split(/^(?:\\c|USE) .*$/m).at(-1) ?? script;
  return createTestDatabase(engine, engine === "mysql" ? asWritten(ddl) : ddl);
}

async function createSqlite(content: Uint8Array = new Uint8Array()): Promise<TestDatabase> {
  const directory = await mkdtemp(join(tmpdir(), "louver-sqlite-"));
  const path = join(directory, "test.db");
  await writeFile(path, content);
  const connection = new Sqlite(path).defaultSafeIntegers(true);
  connection.pragma("synchronous = off");
  return {
    url: `sqlite:${path}`,
    engine: "sqlite",
    run: async (sql) => runSqlite(connection, sql),
    async drop() {
      connection.close();
      await rm(directory, { recursive: true, force: true });
    },
  };
}

function runSqlite(connection: Sqlite.Database, sql: string): PlainRow[] {
  let statement: Sqlite.Statement | undefined;
  try {
    statement = connection.prepare(sql);
  } catch (error) {
    // A RangeError says that there are several statements.
    if (!(error instanceof RangeError)) throw error;
  }
  if (!statement?.reader) {
    connection.exec(sql);
    return [];
  }
  const tuples = statement.raw(true).all() as unknown[][];
  return toPlainRows(statement.columns(), tuples);
}

let ownServer: Promise<TestPostgres> | undefined;

/** The server of the whole run, or else one that this process starts and that ends with it. */
async function postgresServerUrl(): Promise<string> {
  const shared = process.env[POSTGRES_URL_VARIABLE];
  if (shared) return shared;
  ownServer ??= startPostgres();
  return (await ownServer).url;
}

export async function createPostgres(server?: string): Promise<TestDatabase> {
  const serverUrl = server ?? (await postgresServerUrl());
  const name = `test_${randomBytes(6).toString("hex")}`;
  await administer(serverUrl, `create database ${name}`);
  const url = Object.assign(new URL(serverUrl), { pathname: `/${name}` }).href;
  const client = await connect(url);
  return {
    url,
    engine: "postgres",
    async run(sql) {
      const last = [await client.query({ text: sql, rowMode: "array" })].flat().at(-1);
      return last ? toPlainRows(last.fields, last.rows) : [];
    },
    async drop() {
      await client.end();
      await administer(serverUrl, `drop database if exists ${name} with (force)`);
    },
  };
}

const { BOOL, BYTEA, FLOAT4, FLOAT8, INT2, INT4, INT8 } = pg.types.builtins;

function parserFor(oid: number): (text: string) => unknown {
  if (oid === INT8) return BigInt;
  return [BOOL, BYTEA, FLOAT4, FLOAT8, INT2, INT4].includes(oid) ? pg.types.getTypeParser(oid) : String;
}

async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client({ connectionString: url, types: { getTypeParser: parserFor } as pg.CustomTypesConfig });
  // A test may end every connection on purpose. A later statement then fails by itself.
  client.on("error", () => {});
  await client.connect();
  return client;
}

async function administer(serverUrl: string, sql: string): Promise<void> {
  const client = await connect(serverUrl);
  await client.query(sql).finally(() => client.end());
}

function toPlainRows(columns: { name: string }[], tuples: unknown[][]): PlainRow[] {
  const plain = (cell: unknown): unknown => (typeof cell === "bigint" ? wireInteger(cell) : cell);
  return tuples.map((tuple) => Object.fromEntries(columns.map(({ name }, index) => [name, plain(tuple[index])])));
}
