// MySQL commits each change of a table by itself, so a migration that was cut off is run again from its start.
import { type CompiledQuery, sql } from "kysely";
import type { Session } from "../database.ts";
import { DatabaseFault } from "../fault.ts";
import { LONGEST_TIMEOUT_MS } from "../limits.ts";
import { toDefinitions } from "./state-definitions.ts";

const TABLE_EXISTS = "1050";
/** A column, an index, a trigger. */
const PART_EXISTS = ["1060", "1061", "1359"];

/** A statement that changes rows must itself be safe to repeat. */
export async function applyChanges(session: Session, version: number, queries: CompiledQuery[]): Promise<void> {
  // The comment tells a table left by an earlier try from someone else's of the same name.
  const comment = `Louver, migration ${version}`;
  // Louver's connections compare by code point, with trailing spaces counted. So must its tables.
  const collation = (await session.execute(sql`select @@collation_connection as name`)).rows[0]?.name;
  const options = `engine = InnoDB row_format = dynamic character set utf8mb4 collate ${collation} comment '${comment}'`;
  for (const { query, table } of toDefinitions(queries, options)) {
    try {
      await session.execute({ compile: () => query }, { timeoutMs: LONGEST_TIMEOUT_MS });
    } catch (error) {
      if (!(error instanceof DatabaseFault)) throw error;
      const isOwnTable = error.code === TABLE_EXISTS && table && (await commentOn(session, table)) === comment;
      if (!isOwnTable && !PART_EXISTS.includes(error.code)) throw error;
    }
  }
}

async function commentOn(session: Session, table: string): Promise<unknown> {
  const { rows } = await session.execute(
    sql`select table_comment as remark from information_schema.tables where table_schema = database() and table_name = ${table}`,
  );
  return rows[0]?.remark;
}
