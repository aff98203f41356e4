import { sql } from "kysely";
import type { Column, TableName } from "../../policy/catalogue.ts";
import type { JsonValue } from "../../views/json.ts";
import { likePattern } from "../cell-text.ts";
import type { Cell } from "../database.ts";
import type { ColumnReference, Dialect, Sql } from "../dialect.ts";
import { postgresAggregates } from "./aggregates.ts";
import { decodeText, encodeText } from "./codec.ts";
import { commitWitness } from "./commit-witness.ts";
import { advanceSequence } from "./sequences.ts";
import { postgresStateNamespace } from "./state-namespace.ts";

/** JSON and arrays have no text until all of them is read. Above this stored size, that is not worth it for a list. */
const LARGE_STORED_BYTES = sql.lit(32_768);

export const postgresDialect: Dialect = {
  name: "postgres",
  table: tableName,
  stateTable: (name) => `louver.${name}`,
  stateNamespace: postgresStateNamespace,

  decode: (column, cell) => (typeof cell === "string" ? decodeText(column.type, cell) : (cell as boolean | null)),
  encode,
  literal(column, cell) {
    const collation = column.storage?.collation;
    return collation ? sql`(${typed(column, cell)} collate ${sql.raw(collation)})` : typed(column, cell);
  },
  operand,

  compare: (column, reference, comparison, value) =>
    sql`${operand(column, reference)} ${sql.raw(comparison)} ${operand(column, encode(column, value))}`,
  compareColumns(left, comparison, right) {
    const needsText =
      left.column.databaseType !== right.column.databaseType &&
      [left, right].some(({ column }) => column.type.kind === "enum");
    const side = ({ column, reference }: ColumnReference): Sql =>
      needsText ? sql`cast(${reference} as text)` : operand(column, reference);
    // PostgreSQL won't choose between two collations. The left one decides, as in SQLite.
    const [own, other] = [left, right].map(({ column }) => column.storage?.collation);
    const chosen = own && other && own !== other ? sql` collate ${sql.raw(own)}` : sql``;
    return sql`${side(left)}${chosen} ${sql.raw(comparison)} ${side(right)}`;
  },
  isIn: (column, reference, values) =>
    sql`${operand(column, reference)} in (${sql.join(values.map((value) => operand(column, encode(column, value))))})`,
  matchText(column, reference, position, text) {
    // Under "C" only ASCII letters have a case, and a nondeterministic collation refuses ILIKE.
    const collation = column.storage?.collation ? sql` collate "default"` : sql``;
    return sql`cast(${reference} as text)${collation} ilike ${likePattern(text, position)}`;
  },

  aggregates: postgresAggregates(operand),

  byteLength(column, reference) {
    if (column.type.kind === "binary") return sql`octet_length(${reference})`;
    const ofText = sql`octet_length(cast(${reference} as text))`;
    if (column.type.kind === "text") return ofText;
    const stored = sql`pg_column_size(${reference})`;
    return sql`(case when ${stored} > ${LARGE_STORED_BYTES} then ${stored} else ${ofText} end)`;
  },
  preview(column, reference, characters) {
    if (column.type.kind === "binary") return sql`cast(null as text)`;
    const start = sql`substr(cast(${reference} as text), 1, ${sql.lit(characters)})`;
    if (column.type.kind === "text") return start;
    return sql`(case when pg_column_size(${reference}) <= ${LARGE_STORED_BYTES} then ${start} end)`;
  },

  nullsSort: "last",
  seeksRowValues: true,
  forUpdate: sql`for update`,
  commitWitness,
  overrideSequences: sql`overriding system value`,
  advanceSequence: ({ schema, name }, column, value) => advanceSequence(schema, name, column, value),
  refuseConflicts: () => sql``,
  async estimateRows(session, table) {
    // A partitioned table's rows are counted in its partitions. -1 means that a table was never analysed.
    const { rows } = await session.execute(sql`
      select sum(c.reltuples::bigint) as estimate
      from pg_catalog.pg_class c, to_regclass(format('%I.%I', ${table.schema}::text, ${table.name}::text)) as root
      where c.relkind in ('r', 'm', 'f') and c.reltuples >= 0
        and c.oid = any(array(select relid::oid from pg_partition_tree(root)) || root::oid)`);
    const estimate = rows[0]?.estimate;
    return typeof estimate === "string" ? Number(estimate) : undefined;
  },
};

function tableName({ schema, name }: TableName): Sql {
  return schema === null ? sql.id(name) : sql.id(schema, name);
}

function encode(column: Column, value: JsonValue): Sql {
  return typed(column, value === null ? null : encodeText(column.type, value));
}

// A cast to `varchar(3)` or `bit(3)` cuts silently. The base type has no length, so the column refuses what does not fit.
function typed(column: Column, cell: Cell): Sql {
  return sql`cast(${cell} as ${baseType(column)})`;
}

function baseType(column: Column): Sql {
  return sql.raw(column.storage?.baseType ?? column.databaseType);
}

/** A value of the column in a type that has comparison operators. */
function operand(column: Column, value: Sql): Sql {
  if (!column.comparable)
    return column.type.kind === "json" ? sql`cast(${value} as jsonb)` : sql`cast(${value} as text)`;
  // A domain over an enum has none of its own.
  return column.type.kind === "enum" ? sql`cast(${value} as ${baseType(column)})` : value;
}
