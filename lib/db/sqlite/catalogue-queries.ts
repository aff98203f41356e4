import { sql } from "kysely";
import type { Session } from "../database.ts";
import type { Sql } from "../dialect.ts";
import { DatabaseFault } from "../fault.ts";

export interface RelationRow {
  name: string;
  kind: "table" | "view" | "virtual";
  create_sql: string;
}

export interface ColumnRow {
  name: string;
  declared: string;
  not_null: number;
  default_sql: string | null;
  /** Its place in the primary key, from 1, or 0. */
  key_position: number;
  is_computed: number;
}

export interface UniqueIndexRow {
  name: string;
  origin: "c" | "u" | "pk";
  /** Null stands for an expression. */
  columns: (string | null)[];
  create_sql: string | null;
}

export interface ForeignKeyRow {
  id: number;
  target: string;
  column: string;
  /** Null when the key refers to its target's primary key without naming it. */
  target_column: string | null;
  on_delete: string;
}

export interface Relation extends RelationRow {
  columns: ColumnRow[];
  indexes: UniqueIndexRow[];
  foreignKeys: ForeignKeyRow[];
}

/** Each is read by itself, so that a view on a dropped table, or a virtual table of a missing module, is only left out. */
export async function readRelations(session: Session): Promise<Relation[]> {
  const { rows } = await session.execute(sql`
    select l.name, l.type as kind, s.sql as create_sql
    from sqlite_schema s join pragma_table_list l on l.name = s.name and l.schema = 'main'
    where s.type in ('table', 'view') and l.type <> 'shadow'
      and l.name not like 'sqlite!_%' escape '!' and l.name not like 'louver!_%' escape '!'
    order by l.name`);
  const relations: Relation[] = [];
  for (const row of rows as unknown as RelationRow[]) {
    try {
      const [details] = (await session.execute(detailsOf(row.name))).rows;
      relations.push({ ...row, ...JSON.parse(String(details?.found)) });
    } catch (error) {
      if (row.kind === "table" || !(error instanceof DatabaseFault) || error.kind !== "unknown") throw error;
    }
  }
  return relations;
}

function detailsOf(table: string): Sql {
  return sql`select json_object(
    'columns', (
      select json_group_array(json_object(
        'name', name, 'declared', type, 'not_null', "notnull", 'default_sql', dflt_value,
        'key_position', pk, 'is_computed', hidden > 1) order by cid)
      from pragma_table_xinfo(${table}) where hidden <> 1),
    'indexes', (
      select json_group_array(json_object(
        'name', i.name, 'origin', i.origin,
        'columns', json((select json_group_array(c.name order by c.seqno) from pragma_index_info(i.name) c)),
        'create_sql', case i.origin when 'c' then
          (select s.sql from sqlite_schema s where s.type = 'index' and s.name = i.name) end) order by i.name)
      from pragma_index_list(${table}) i where i."unique"),
    'foreignKeys', (
      select json_group_array(json_object(
        'id', id, 'target', "table", 'column', "from", 'target_column', "to", 'on_delete', on_delete) order by id desc, seq)
      from pragma_foreign_key_list(${table}))
  ) as found`;
}
