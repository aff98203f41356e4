import { sql } from "kysely";
import type { Dialect, Sql } from "../dialect.ts";
import { mysqlAggregates } from "./aggregates.ts";
import { decodeCell } from "./codec.ts";
import { mysqlComparisons, selected } from "./comparisons.ts";
import { encode } from "./encode.ts";
import { literal } from "./literals.ts";
import { mysqlRowWriter } from "./row-writer.ts";
import type { Server } from "./server.ts";
import { mysqlStateNamespace } from "./state-namespace.ts";

export function mysqlDialect(server: Server): Dialect {
  const comparisons = mysqlComparisons(server);
  return {
    name: "mysql",
    table: ({ name }) => sql.id(name),
    stateTable: (name) => `louver_${name}`,
    stateNamespace: mysqlStateNamespace,

    decode: (column, cell) => decodeCell(column.type, cell),
    encode,
    selected,
    literal,
    ...comparisons,

    aggregates: mysqlAggregates(comparisons.operand),

    byteLength: (column, reference) => sql`octet_length(${selected(column, reference)})`,
    preview: (column, reference, characters) =>
      column.type.kind === "binary"
        ? sql`null`
        : sql`convert(left(${selected(column, reference)}, ${sql.lit(characters)}) using utf8mb4)`,

    nullsSort: "first",
    seeksRowValues: false,
    // The two servers spell VALUES differently, and name its columns differently.
    inlineRows(rows) {
      const named = (cell: Sql, at: number): Sql => sql`${cell} as ${sql.raw(`column${at + 1}`)}`;
      const selects = rows.map((cells, at) => sql`select ${sql.join(at === 0 ? cells.map(named) : cells)}`);
      return sql.join(selects, sql` union all `);
    },
    rowWriter: mysqlRowWriter(server),
    countsRolledBackKeys: true,
    forUpdate: sql`for update`,
    refuseConflicts: () => sql``,
    async estimateRows(session, table) {
      const { rows } = await session.execute(
        sql`select table_rows as estimate from information_schema.tables
          where table_schema = database() and table_name = ${table.name}`,
      );
      const estimate = rows[0]?.estimate;
      return typeof estimate === "bigint" ? Number(estimate) : undefined;
    },
  };
}
