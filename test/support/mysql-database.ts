import { randomBytes } from "node:crypto";
import mysql, { type Connection, type FieldPacket, type RowDataPacket } from "mysql2/promise";
import { wireInteger } from "../../lib/views/decimal.ts";
import type { PlainRow, TestDatabase } from "./databases.ts";
import { MYSQL_URL_VARIABLE, startMysql, type TestMysql } from "./mysql.ts";
import { toMysql } from "./mysql-ddl.ts";

// Quotes, backslashes, || and a key of 0 then mean what they mean on the other engines.
const SQL_MODE = "ANSI_QUOTES,PIPES_AS_CONCAT,NO_BACKSLASH_ESCAPES,NO_AUTO_VALUE_ON_ZERO,STRICT_ALL_TABLES";
// Text sorts and compares by code point, as in the other engines' test databases.
const MARIADB = { collation: "utf8mb4_nopad_bin", recursionLimit: "max_recursive_iterations" };
const MYSQL = { collation: "utf8mb4_0900_bin", recursionLimit: "cte_max_recursion_depth" };
const BINARY_CHARSET = 63;
const { TINY, SHORT, INT24, LONG, LONGLONG, YEAR, FLOAT, DOUBLE, NEWDECIMAL, DATETIME, TIMESTAMP, TIME, DATE } =
  mysql.Types;

let ownServer: Promise<TestMysql> | undefined;

/** The server of the whole run, or else one that this process starts and that ends with it. */
export async function mysqlServerUrl(): Promise<string> {
  const shared = process.env[MYSQL_URL_VARIABLE];
  if (shared) return shared;
  ownServer ??= startMysql();
  return (await ownServer).url;
}

export async function createMysql(serverUrl?: string): Promise<TestDatabase> {
  const server = serverUrl ?? (await mysqlServerUrl());
  const name = `test_${randomBytes(6).toString("hex")}`;
  const connection = await connect(server);
  const [about] = await runMysql(connection, "select version() as version");
  const { collation, recursionLimit } = String(about?.version).includes("MariaDB") ? MARIADB : MYSQL;
  await connection.query(`set names utf8mb4 collate ${collation}, sql_mode = '${SQL_MODE}', ${recursionLimit} = 100000000;
    create database ${name} collate ${collation}; use ${name}`);
  return {
    url: Object.assign(new URL(server), { pathname: `/${name}` }).href,
    engine: "mysql",
    run: (sql) => runMysql(connection, toMysql(sql)),
    async drop() {
      connection.destroy();
      await dropDatabase(server, name);
    },
  };
}

async function connect(url: string): Promise<Connection> {
  // Without TLS, MySQL takes a password only under its own key, which is safe to ask for on loopback.
  const connection = await mysql.createConnection({
    uri: url,
    multipleStatements: true,
    allowPublicKeyRetrieval: true,
  });
  // A test may end every connection on purpose. A later statement then fails by itself.
  connection.on("error", () => {});
  return connection;
}

async function dropDatabase(serverUrl: string, name: string): Promise<void> {
  const connection = await connect(serverUrl);
  try {
    // An open transaction would keep the database. A connection may also end by itself before its turn.
    for (const { id } of await runMysql(
      connection,
      `select id as id from information_schema.processlist where db = '${name}'`,
    ))
      await connection.query(`kill ${id}`).catch(() => {});
    await connection.query(`set foreign_key_checks = 0; drop database if exists ${name}`);
  } finally {
    await connection.end();
  }
}

async function runMysql(connection: Connection, sql: string): Promise<PlainRow[]> {
  const reply = await connection.query<RowDataPacket[][]>({ sql, rowsAsArray: true, typeCast: false });
  // Several statements give a list of results, and a list of their columns.
  const isSeveral = reply[1]?.some((entry) => entry === undefined || Array.isArray(entry));
  const [tuples, columns] = (isSeveral ? reply.map((list) => list.at(-1)) : reply) as [
    (Buffer | null)[][],
    FieldPacket[] | undefined,
  ];
  if (!columns) return [];
  return tuples.map((tuple) =>
    Object.fromEntries(columns.map((column, at) => [column.name, plain(tuple[at], column)])),
  );
}

function plain(cell: Buffer | null | undefined, column: FieldPacket): unknown {
  if (!cell) return null;
  const is = (...types: number[]): boolean => types.includes(column.columnType ?? -1);
  const text = cell.toString();
  // A sum of integers is a decimal here.
  const isWholeSum = is(NEWDECIMAL) && column.decimals === 0 && !column.orgTable;
  if (isWholeSum || is(TINY, SHORT, INT24, LONG, LONGLONG, YEAR)) return wireInteger(BigInt(text));
  if (is(FLOAT, DOUBLE)) return Number(text);
  if (is(DATETIME, TIMESTAMP, TIME)) return text.includes(".") ? text.replace(/\.?0*$/, "") : text;
  return column.characterSet === BINARY_CHARSET && !is(NEWDECIMAL, DATE, mysql.Types.JSON) ? Buffer.from(cell) : text;
}
