// Each engine's quickest way to take many audit rows, on a connection of its own.
import Sqlite from "better-sqlite3";
import pg from "pg";
import type { CellRow } from "../../lib/db/database.ts";

export interface Loader {
  run(statements: string): Promise<void>;
  /** Drops the audit table's indexes, and gives the statements that make them again. */
  dropIndexes(): Promise<string[]>;
  insert(rows: CellRow[]): Promise<void>;
  /** Leaves the database as a long-running one would be. */
  settle(): Promise<void>;
  close(): Promise<void>;
}

interface Index {
  name: string;
  definition: string;
}

const columnsOf = (rows: CellRow[]): string[] => Object.keys(rows[0] ?? {});

export function sqliteLoader(path: string): Loader {
  const connection = new Sqlite(path);
  connection.exec("pragma synchronous = off; pragma cache_size = -500000");
  return {
    run: async (statements) => void connection.exec(statements),
    async dropIndexes() {
      const indexes = connection
        .prepare<[], Index>(`select name, sql as definition from sqlite_schema
          where type = 'index' and tbl_name = 'louver_audit' and sql is not null order by rowid`)
        .all();
      for (const { name } of indexes) connection.exec(`drop index "${name}"`);
      return indexes.map(({ definition }) => definition);
    },
    async insert(rows) {
      const columns = columnsOf(rows);
      const insert = connection.prepare(`insert into louver_audit (${columns}) values (${columns.map(() => "?")})`);
      connection.transaction(() => {
        for (const row of rows) insert.run(Object.values(row));
      })();
    },
    settle: async () => void connection.pragma("wal_checkpoint(truncate)"),
    close: async () => void connection.close(),
  };
}

export async function postgresLoader(url: string): Promise<Loader> {
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  await client.query("set maintenance_work_mem = '1GB'");
  return {
    run: async (statements) => void (await client.query(statements)),
    async dropIndexes() {
      const { rows } = await client.query<Index>(`select indexrelid::regclass::text as name,
        pg_get_indexdef(indexrelid) as definition from pg_index
        where indrelid = 'louver.audit'::regclass and not indisunique`);
      for (const { name } of rows) await client.query(`drop index ${name}`);
      return rows.map(({ definition }) => definition);
    },
    async insert(rows) {
      const columns = columnsOf(rows);
      const tuples = rows.map((_, row) => `(${columns.map((_, column) => `$${row * columns.length + column + 1}`)})`);
      await client.query({
        name: `insert-${rows.length}`,
        text: `insert into louver.audit (${columns}) values ${tuples}`,
        values: rows.flatMap((row) => Object.values(row)),
      });
    },
    async settle() {
      await client.query("vacuum analyze");
      await client.query("checkpoint");
    },
    close: () => client.end(),
  };
}
