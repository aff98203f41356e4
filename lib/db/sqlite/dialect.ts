import { sql } from "kysely";
import type { Dialect } from "../dialect.ts";
import { DatabaseFault } from "../fault.ts";
import { sqliteAggregates } from "./aggregates.ts";
import { decodeCell, encodeCell } from "./codec.ts";
import { compare, compareColumns, isIn, matchText, operand } from "./comparisons.ts";
import { unstorable } from "./faults.ts";
import { modelFor } from "./specimens.ts";
import { sqliteStateNamespace } from "./state-namespace.ts";

export const sqliteDialect: Dialect = {
  name: "sqlite",
  table: ({ name }) => sql.id(name),
  stateTable: (name) => `louver_${name}`,
  stateNamespace: sqliteStateNamespace,

  decode: (column, cell) => decodeCell(column.type, cell),
  encode(column, value, stored) {
    try {
      return sql.val(encodeCell(column, value, modelFor(column, stored ?? null)));
    } catch (error) {
      throw error instanceof DatabaseFault ? unstorable(error.message, { columns: [column.name] }) : error;
    }
  },
  literal(column, cell) {
    const collation = column.storage?.collation;
    return collation ? sql`(${cell} collate ${sql.raw(collation)})` : sql.val(cell);
  },
  operand,

  compare,
  compareColumns,
  isIn,
  matchText: (_column, reference, position, text) => matchText(reference, position, text),

  aggregates: sqliteAggregates,

  byteLength: (_column, reference) => sql`octet_length(${reference})`,
  preview: (column, reference, characters) =>
    column.type.kind === "binary"
      ? sql`null`
      : sql`iif(typeof(${reference}) = 'blob', null, substr(${reference}, 1, ${sql.lit(characters)}))`,

  nullsSort: "first",
  seeksRowValues: true,
  // The transaction already holds the file's one write lock.
  forUpdate: sql``,
  // Only where needed, since it also overrides an INSERT OR REPLACE in the table's triggers.
  refuseConflicts: (table) => (table.replacesOnConflict ? sql`or abort` : sql``),
  async estimateRows(session, table) {
    const analysed = await session.execute(sql`select 1 from sqlite_schema where name = 'sqlite_stat1'`);
    if (analysed.rows.length === 0) return undefined;
    // Each statistic starts with the number of rows in its index, and a partial index holds only some.
    const { rows } = await session.execute(
      sql`select max(cast(stat as integer)) as estimate from sqlite_stat1 where tbl = ${table.name}`,
    );
    const estimate = rows[0]?.estimate;
    return typeof estimate === "bigint" ? Number(estimate) : undefined;
  },
};
