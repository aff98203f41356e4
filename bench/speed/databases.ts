// The benchmark's databases, with the durability that a user's would have.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import Sqlite from "better-sqlite3";
import pg from "pg";
import { startPostgres } from "../../test/support/postgres.ts";
import type { Options } from "./options.ts";

export interface Databases {
  /** A fresh copy of the database that `script` makes, which is made only once under that name. Gives its URL. */
  copyOf(name: string, script: string): Promise<string>;
  count(url: string, from: string): Promise<number>;
  close(): Promise<void>;
}

export function openDatabases({ engine, keep }: Options): Promise<Databases> {
  return engine === "postgres"
    ? onPostgres(keep && resolve(keep, "postgres"))
    : onSqlite(keep && resolve(keep, "sqlite"));
}

async function query(url: string, ...statements: string[]): Promise<Record<string, unknown>[]> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    let rows: Record<string, unknown>[] = [];
    for (const statement of statements) ({ rows } = await client.query(statement));
    return rows;
  } finally {
    await client.end();
  }
}

async function onPostgres(kept: string | undefined): Promise<Databases> {
  const server = await startPostgres(kept, { isDurable: true });
  const urlOf = (name: string): string => Object.assign(new URL(server.url), { pathname: `/${name}` }).href;
  const copies: string[] = [];
  return {
    async copyOf(name, script) {
      if ((await query(server.url, `select from pg_database where datname = '${name}'`)).length === 0) {
        console.error(`Making ${name}…`);
        await query(server.url, "drop database if exists unfinished", "create database unfinished");
        await query(urlOf("unfinished"), script, "vacuum freeze");
        await query(server.url, `alter database unfinished rename to ${name}`);
      }
      const copy = `copy_${copies.length}`;
      copies.push(copy);
      await query(
        server.url,
        `drop database if exists ${copy}`,
        `create database ${copy} template ${name}`,
        "checkpoint",
      );
      return urlOf(copy);
    },
    count: async (url, from) => Number((await query(url, `select count(*) as total from ${from}`))[0]?.total),
    async close() {
      await query(server.url, ...copies.map((copy) => `drop database ${copy} with (force)`), "checkpoint");
      await server.stop();
    },
  };
}

async function onSqlite(kept: string | undefined): Promise<Databases> {
  const copies = mkdtempSync(join(tmpdir(), "louver-bench-"));
  const folder = kept ?? copies;
  mkdirSync(folder, { recursive: true });
  return {
    async copyOf(name, script) {
      const path = join(folder, `${name}.db`);
      if (!existsSync(path)) {
        console.error(`Making ${name}…`);
        rmSync(`${path}.unfinished`, { force: true });
        new Sqlite(`${path}.unfinished`).exec(`begin; ${script} commit;`).close();
        renameSync(`${path}.unfinished`, path);
      }
      const copy = join(copies, `${crypto.randomUUID()}.db`);
      const original = new Sqlite(path);
      await original.backup(copy);
      original.close();
      return copy;
    },
    async count(path, from) {
      const database = new Sqlite(path);
      const total = database.prepare(`select count(*) from ${from}`).pluck().get();
      database.close();
      return Number(total);
    },
    close: async () => rmSync(copies, { recursive: true, force: true }),
  };
}
