import { sql } from "kysely";
import type { Sql } from "../db/dialect.ts";

/** The columns whose size depends on what a caller read or wrote. */
const LONG_COLUMNS = ["record_keys", "related_keys", "inputs", "error", "before_snapshot", "after_snapshot", "vault"];

/** About how many bytes a record holds, which the database can tell without reading them. */
export const RECORD_SIZE: Sql = sql.join(
  LONG_COLUMNS.map((column) => sql`coalesce(octet_length(${sql.id(column)}), 0)`),
  sql` + `,
);
