import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import type { Session } from "../database.ts";
import type { Dialect, Sql } from "../dialect.ts";

/** Where statements on the user's tables run, and how they are spelt there. */
export interface Store extends Session {
  readonly dialect: Dialect;
}

/** A column of the table that a SELECT reads, which is always called `t`. */
export function columnOf(column: Column): Sql {
  return sql.id("t", column.name);
}
