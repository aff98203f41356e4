import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import { type Database, dataOf, type Session } from "../database.ts";
import type { Dialect, Sql } from "../dialect.ts";

/** Where statements on the user's tables run, and how they are spelt there. */
export interface Store extends Session {
  readonly dialect: Dialect;
}

/** The user's tables under a time limit, in a transaction's session or else on the pool. */
export function storeOn(database: Database, timeoutMs: number, session: Session = database): Store {
  return {
    dialect: dataOf(database).dialect,
    execute: (statement) => dataOf(session).execute(statement, { timeoutMs }),
  };
}

/** A column of the table that a SELECT reads, which is always called `t`. */
export function columnOf(column: Column): Sql {
  return sql.id("t", column.name);
}
