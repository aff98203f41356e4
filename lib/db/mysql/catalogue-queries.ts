// One query for each of the server's own views, however many tables there are. Joining them there would be far slower.
import { sql } from "kysely";
import type { Session } from "../database.ts";
import type { Sql } from "../dialect.ts";
import { groupBy } from "../group-by.ts";
import type { Server } from "./server.ts";

interface OfTable {
  relation: string;
}

export interface RelationRow extends OfTable {
  kind: string;
  engine: string | null;
  comment: string | null;
}

export interface ColumnRow extends OfTable {
  name: string;
  type: string;
  spelling: string;
  nullable: "YES" | "NO";
  default_text: string | null;
  extra: string | null;
  charset: string | null;
  collation: string | null;
  /** Such as `select,insert,update`. */
  privileges: string;
  comment: string | null;
}

/** One column of a unique index, or one expression. */
export interface IndexRow extends OfTable {
  name: string;
  column_name: string | null;
  expression: string | null;
}

/** One column of a foreign key. */
export interface ReferenceRow extends OfTable {
  name: string;
  column_name: string;
  target: string;
  target_column: string;
}

export interface RuleRow extends OfTable {
  name: string;
  on_delete: string;
}

export interface CheckRow extends OfTable {
  name: string;
  clause: string;
}

export interface Relation extends RelationRow {
  hasTransactions: boolean;
  columns: ColumnRow[];
  indexes: IndexRow[];
  references: ReferenceRow[];
  rules: RuleRow[];
  checks: CheckRow[];
}

export async function readRelations(session: Session, server: Server): Promise<Relation[]> {
  const byTable = async <Row extends OfTable>(query: Sql): Promise<Map<string, Row[]>> =>
    groupBy(await readAll<Row>(session, query), ({ relation }) => relation);
  const relations = await readAll<RelationRow>(session, RELATIONS);
  const engines = await readAll<{ name: string }>(session, ENGINES);
  const columns = await byTable<ColumnRow>(COLUMNS);
  const indexes = await byTable<IndexRow>(indexesOn(server));
  const references = await byTable<ReferenceRow>(REFERENCES);
  const rules = await byTable<RuleRow>(RULES);
  const checks = await byTable<CheckRow>(server.isMariadb ? MARIADB_CHECKS : MYSQL_CHECKS);
  return relations.map((row) => ({
    ...row,
    hasTransactions: engines.some(({ name }) => name === row.engine),
    columns: columns.get(row.relation) ?? [],
    indexes: indexes.get(row.relation) ?? [],
    references: references.get(row.relation) ?? [],
    rules: rules.get(row.relation) ?? [],
    checks: checks.get(row.relation) ?? [],
  }));
}

const RELATIONS = sql`
  select table_name as relation, table_type as kind, engine as engine, table_comment as comment
  from information_schema.tables
  where table_schema = database() and table_type in ('BASE TABLE', 'SYSTEM VERSIONED', 'VIEW')
    and table_name not like 'louver!_%' escape '!'
  order by cast(table_name as binary)`;

// Aria claims transactions in some versions, and can't roll one back. It has no savepoints in any.
const ENGINES = sql`
  select engine as name from information_schema.engines where transactions = 'YES' and savepoints = 'YES'`;

const COLUMNS = sql`
  select table_name as relation, column_name as name, data_type as type, column_type as spelling,
    is_nullable as nullable, column_default as default_text, extra as extra, character_set_name as charset,
    collation_name as "collation", privileges as privileges, column_comment as comment
  from information_schema.columns where table_schema = database() order by ordinal_position`;

function indexesOn({ isMariadb }: Server): Sql {
  return sql`
    select table_name as relation, index_name as name, column_name as column_name,
      ${isMariadb ? sql`null` : sql`expression`} as expression
    from information_schema.statistics where table_schema = database() and non_unique = 0
    order by index_name, seq_in_index`;
}

const REFERENCES = sql`
  select table_name as relation, constraint_name as name, column_name as column_name,
    referenced_table_name as target, referenced_column_name as target_column
  from information_schema.key_column_usage
  where table_schema = database() and cast(referenced_table_schema as binary) = cast(table_schema as binary)
  order by constraint_name, ordinal_position`;

const RULES = sql`
  select table_name as relation, constraint_name as name, delete_rule as on_delete
  from information_schema.referential_constraints where constraint_schema = database()`;

// A violation of a column's own check names it after its table.
const MARIADB_CHECKS = sql`
  select table_name as relation, if(level = 'Column', concat(table_name, '.', constraint_name), constraint_name) as name,
    check_clause as clause
  from information_schema.check_constraints where constraint_schema = database() order by constraint_name`;

const MYSQL_CHECKS = sql`
  select t.table_name as relation, c.constraint_name as name, c.check_clause as clause
  from information_schema.table_constraints t
  join information_schema.check_constraints c using (constraint_schema, constraint_name)
  where t.constraint_schema = database() and t.constraint_type = 'CHECK' and t.enforced = 'YES'
  order by c.constraint_name`;

/** MySQL gives some of these columns as bytes. */
export async function readAll<Row>(session: Session, query: Sql): Promise<Row[]> {
  const { rows } = await session.execute(query);
  return rows.map((row) => {
    const texts = Object.entries(row).map(([name, cell]) => [name, cell === null ? null : String(cell)]);
    return Object.fromEntries(texts);
  });
}
