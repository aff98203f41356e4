// Each query gives one JSON document, so the whole catalogue takes four round trips however many tables there are.
import { sql } from "kysely";
import type { Session } from "../database.ts";
import type { Sql } from "../dialect.ts";

export interface RelationRow {
  id: string;
  schema: string;
  name: string;
  kind: "r" | "p" | "f" | "v" | "m";
  can_delete: boolean;
  comment: string | null;
}

export interface ColumnRow {
  relation: string;
  position: number;
  name: string;
  type: string;
  modifier: number;
  spelling: string;
  not_null: boolean;
  default_sql: string | null;
  identity: "" | "a" | "d";
  is_computed: boolean;
  collation: string | null;
  can_select: boolean;
  can_insert: boolean;
  can_update: boolean;
  comment: string | null;
}

export interface ConstraintRow {
  relation: string;
  name: string;
  kind: "p" | "u" | "c" | "x" | "f";
  positions: number[] | null;
  target: string | null;
  target_positions: number[] | null;
  on_delete: string | null;
}

export interface TypeRow {
  id: string;
  name: string;
  /** As a cast takes it, with no length or scale. */
  spelling: string;
  is_builtin: boolean;
  is_ordered: boolean;
  /** The type under a domain. */
  base: string | null;
  modifier: number;
  not_null: boolean;
  default_sql: string | null;
  /** The names of a domain's check constraints. */
  checks: string[];
  /** The type of an array's items. */
  item: string | null;
  labels: string[] | null;
}

// A partition is reached through its parent, and an extension's own tables are not the user's data.
const RELATIONS = sql`
  select c.oid, c.relname, c.relkind, n.nspname
  from pg_catalog.pg_class c
  join pg_catalog.pg_namespace n on n.oid = c.relnamespace
  where c.relkind in ('r', 'p', 'f', 'v', 'm') and not c.relispartition
    and n.nspname not in ('information_schema', 'louver') and n.nspname !~ '^pg_'
    and has_schema_privilege(n.oid, 'usage')
    and not exists (
      select from pg_catalog.pg_depend d
      where d.classid = 'pg_catalog.pg_class'::regclass and d.objid = c.oid and d.deptype = 'e')`;

export function readRelations(session: Session): Promise<RelationRow[]> {
  return readAll(
    session,
    sql`
    select r.oid as id, r.nspname as schema, r.relname as name, r.relkind as kind,
      has_table_privilege(r.oid, 'delete') as can_delete, obj_description(r.oid, 'pg_class') as comment
    from (${RELATIONS}) r
    order by r.nspname, r.relname`,
  );
}

export function readColumns(session: Session): Promise<ColumnRow[]> {
  return readAll(
    session,
    sql`
    select a.attrelid as relation, a.attnum as position, a.attname as name, a.atttypid as type, a.atttypmod as modifier,
      format_type(a.atttypid, a.atttypmod) as spelling, a.attnotnull as not_null,
      pg_get_expr(d.adbin, d.adrelid) as default_sql, a.attidentity as identity, a.attgenerated <> '' as is_computed,
      (select format('%s.%I', o.collnamespace::regnamespace, o.collname) from pg_catalog.pg_collation o
        where o.oid = a.attcollation and o.collname <> 'default') as collation,
      has_column_privilege(a.attrelid, a.attnum, 'select') as can_select,
      has_column_privilege(a.attrelid, a.attnum, 'insert') as can_insert,
      has_column_privilege(a.attrelid, a.attnum, 'update') as can_update,
      e.description as comment
    from (${RELATIONS}) r
    join pg_catalog.pg_attribute a on a.attrelid = r.oid and a.attnum > 0 and not a.attisdropped
    left join pg_catalog.pg_attrdef d on d.adrelid = a.attrelid and d.adnum = a.attnum
    left join pg_catalog.pg_description e
      on e.objoid = a.attrelid and e.classoid = 'pg_catalog.pg_class'::regclass and e.objsubid = a.attnum
    order by a.attrelid, a.attnum`,
  );
}

/** Unique indexes count too: a violation names them as it does a constraint. */
export function readConstraints(session: Session): Promise<ConstraintRow[]> {
  return readAll(
    session,
    sql`
    select k.conrelid as relation, k.conname as name, k.contype::text as kind, k.conkey as positions,
      k.confrelid as target, k.confkey as target_positions, k.confdeltype::text as on_delete
    from pg_catalog.pg_constraint k
    where k.contype in ('p', 'u', 'c', 'x', 'f') and k.conrelid <> 0 and k.conparentid = 0
    union all
    select i.indrelid, c.relname, 'u',
      case when i.indexprs is null then (i.indkey::int2[])[0:i.indnkeyatts - 1]
        else array(select distinct d.refobjsubid::int2 from pg_catalog.pg_depend d
          where d.classid = 'pg_catalog.pg_class'::regclass and d.objid = i.indexrelid
            and d.refobjid = i.indrelid and d.refobjsubid > 0 order by 1) end,
      null, null, null
    from pg_catalog.pg_index i
    join pg_catalog.pg_class c on c.oid = i.indexrelid
    where i.indisunique and c.relnamespace <> 'pg_toast'::regnamespace
      and not exists (select from pg_catalog.pg_constraint k where k.conindid = i.indexrelid and k.contype in ('p', 'u'))
    order by 1, 2`,
  );
}

/** The given types, and those that they are built on. */
export function readTypes(session: Session, ids: string[]): Promise<TypeRow[]> {
  return readAll(
    session,
    sql`
    with recursive used (id) as (
      select unnest(${`{${ids.join(",")}}`}::oid[])
      union
      select greatest(t.typbasetype, t.typelem) from used join pg_catalog.pg_type t on t.oid = used.id
    ), ordered (id) as (
      select o.opcintype from pg_catalog.pg_opclass o join pg_catalog.pg_am m on m.oid = o.opcmethod
      where m.amname = 'btree' and o.opcdefault
    )
    select t.oid as id, t.typname as name, format_type(t.oid, -1) as spelling,
      t.typnamespace = 'pg_catalog'::regnamespace as is_builtin,
      t.typtype in ('e', 'r', 'm') or t.oid in (select id from ordered) or exists (
        select from pg_catalog.pg_cast c
        where c.castsource = t.oid and c.castmethod = 'b' and c.castcontext = 'i' and c.casttarget in (select id from ordered)
      ) as is_ordered,
      nullif(t.typbasetype, 0) as base, t.typtypmod as modifier, t.typnotnull as not_null, t.typdefault as default_sql,
      array(select k.conname from pg_catalog.pg_constraint k where k.contypid = t.oid and k.contype = 'c') as checks,
      (select e.oid from pg_catalog.pg_type e where e.oid = t.typelem and e.typarray = t.oid and e.typdelim = ',') as item,
      case when t.typtype = 'e' then
        array(select l.enumlabel from pg_catalog.pg_enum l where l.enumtypid = t.oid order by l.enumsortorder) end as labels
    from used join pg_catalog.pg_type t on t.oid = used.id`,
  );
}

async function readAll<Row>(session: Session, query: Sql): Promise<Row[]> {
  const { rows } = await session.execute(sql`select coalesce(json_agg(found), '[]') as found from (${query}) found`);
  return JSON.parse(String(rows[0]?.found));
}
