import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import type { Sql } from "../dialect.ts";

const NEXTVAL = /^nextval\('(.+)'::regclass\)$/s;

/**
 * Draws one number to learn where the sequence stands: one that was just restarted has no last value to read, and must
 * not be moved back. An account that may not set the sequence leaves it alone.
 */
export function advanceSequence(schema: string | null, table: string, column: Column, value: string): Sql {
  const named = NEXTVAL.exec(column.default ?? "")?.[1]?.replaceAll("''", "'");
  const owner = sql`concat_ws('.', quote_ident(${schema}::text), quote_ident(${table}::text))`;
  const sequence =
    named === undefined ? sql`pg_get_serial_sequence(${owner}, ${column.name}::text)` : sql`${named}::text`;
  return sql`select case when nextval(seqrelid) < ${value}::bigint then setval(seqrelid, ${value}::bigint) end
    from pg_catalog.pg_sequence
    where seqrelid = ${sequence}::regclass and seqincrement > 0 and ${value}::bigint <= seqmax
      and has_sequence_privilege(seqrelid, 'UPDATE')`;
}
