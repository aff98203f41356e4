// MySQL commits each change of a table by itself, so a migration that was cut off is run again from its start.
import { type CompiledQuery, sql } from "kysely";
import { SetupError } from "../../wire/errors.ts";
import type { Session } from "../database.ts";
import { DatabaseFault } from "../fault.ts";
import { LONGEST_TIMEOUT_MS } from "../limits.ts";
import { toDefinitions } from "./state-definitions.ts";

const TABLE_EXISTS = "ER_TABLE_EXISTS_ERROR";
const PART_EXISTS = ["ER_DUP_FIELDNAME", "ER_DUP_KEYNAME", "ER_TRG_ALREADY_EXISTS"];

/** MariaDB's name, and MySQL's, for comparing by code point with trailing spaces counted. */
const EXACT_COLLATIONS = ["utf8mb4_nopad_bin", "utf8mb4_0900_bin"];
const collations = new WeakMap<Session, string>();

/** A statement that changes rows must itself be safe to repeat. */
export async function applyChanges(session: Session, version: number, queries: CompiledQuery[]): Promise<void> {
  // The comment tells a table left by an earlier try from someone else's of the same name.
  const comment = `Louver, migration ${version}`;
  const collation = await exactCollation(session);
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

async function exactCollation(session: Session): Promise<string> {
  const known = collations.get(session);
  if (known) return known;
  const { rows } = await session.execute(
    sql`select collation_name as name from information_schema.collations where collation_name in (${sql.join(EXACT_COLLATIONS)})`,
  );
  const found = EXACT_COLLATIONS.find((collation) => rows.some(({ name }) => name === collation));
  if (!found)
    throw new SetupError(
      `Louver's own tables need the collation ${EXACT_COLLATIONS.join(" or ")}. Upgrade the server.`,
    );
  collations.set(session, found);
  return found;
}

async function commentOn(session: Session, table: string): Promise<unknown> {
  const { rows } = await session.execute(
    sql`select table_comment as remark from information_schema.tables where table_schema = database() and table_name = ${table}`,
  );
  return rows[0]?.remark;
}
