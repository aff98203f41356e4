import { sql } from "kysely";
import type { ColumnReference, Dialect, Sql } from "../dialect.ts";

/** Matches a foreign key's column with the one that it refers to, under the latter's collation, as the constraint does. */
export function joinOn(dialect: Dialect, referred: ColumnReference, referring: ColumnReference): Sql {
  const collation = referred.column.storage?.collation;
  const differs = collation !== undefined && collation !== referring.column.storage?.collation;
  const chosen = differs ? sql` collate ${sql.raw(collation)}` : sql``;
  const side = ({ column, reference }: ColumnReference): Sql => dialect.operand(column, reference);
  // Where none is named, SQLite takes the collation of the left side.
  return sql`${side(referred)}${chosen} = ${side(referring)}`;
}
