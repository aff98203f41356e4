import type { Catalogue, Column, ForeignKey, Table } from "../../policy/catalogue.ts";
import type { Session } from "../database.ts";
import { groupBy } from "../group-by.ts";
import { type ColumnRow, type ReferenceRow, type Relation, readRelations } from "./catalogue-queries.ts";
import { columnType } from "./column-types.ts";
import { readDeleteGrants } from "./grants.ts";
import { QUOTED, unquoted } from "./names.ts";
import type { Server } from "./server.ts";
import { withUnlistedRules } from "./table-definition.ts";

// InnoDB takes SET DEFAULT, and treats it as RESTRICT.
const ON_DELETE: Record<string, ForeignKey["onDelete"]> = { CASCADE: "cascade", "SET NULL": "set_null" };
const NAME_OR_STRING = new RegExp(`${QUOTED}|'(?:[^'\\\\]|\\\\.)*'`, "gs");

export async function readCatalogue(session: Session, server: Server): Promise<Catalogue> {
  // A view on a dropped table has no columns.
  const listed = (await readRelations(session, server)).filter(({ columns }) => columns.length > 0);
  const relations = server.isMariadb ? await withUnlistedRules(session, listed) : listed;
  const mayDelete = await readDeleteGrants(session);
  const byName = new Map(relations.map((relation) => [relation.relation, relation]));
  const tables = relations.map((relation): Table => {
    const isView = relation.kind === "VIEW";
    const keys = [...groupBy(relation.references, ({ name }) => name).values()];
    return {
      schema: null,
      name: relation.relation,
      kind: isView ? "view" : "table",
      columns: relation.columns.map((row) => toColumn(row, relation, server)),
      primaryKey: primaryKeyOf(relation),
      foreignKeys: keys.flatMap((rows) => toForeignKey(rows, relation, byName) ?? []),
      constraints: constraintsOf(relation, server),
      ...(!isView && !relation.hasTransactions && { engineWithoutTransactions: relation.engine ?? "unknown" }),
      privileges: { delete: mayDelete(relation.relation) },
      comment: (!isView && relation.comment) || null,
    };
  });
  return { defaultSchema: null, tables };
}

/** A column with no grant at all is not listed, and the rest of a key is no key. */
function primaryKeyOf(relation: Relation): string[] {
  const parts = relation.indexes.filter(({ name }) => name === "PRIMARY");
  const names = parts.flatMap(({ column_name }) => findColumn(relation, column_name ?? ""));
  return names.length === parts.length ? names : [];
}

function toColumn(row: ColumnRow, relation: Relation, server: Server): Column {
  const declared = columnType(row);
  const type = declared.kind === "text" && mustBeJson(row, relation) ? ({ kind: "json" } as const) : declared;
  const privileges = row.privileges.split(",");
  const generated = generation(row.extra ?? "");
  return {
    name: row.name,
    type,
    databaseType: row.spelling,
    nullable: row.nullable === "YES",
    default: generated ? null : defaultOf(row, server),
    generated,
    comparable: type.kind !== "json" && (type.kind !== "other" || row.type.startsWith("inet")),
    storage: { baseType: row.type, ...(type.kind === "text" && row.collation && { collation: row.collation }) },
    privileges: {
      select: privileges.includes("select"),
      insert: privileges.includes("insert"),
      update: privileges.includes("update"),
    },
    comment: row.comment || null,
  };
}

function generation(extra: string): Column["generated"] {
  if (/(virtual|stored) generated|row (start|end)/i.test(extra)) return "always";
  return /auto_increment/i.test(extra) ? "by_default" : null;
}

/** MariaDB gives a default as SQL. MySQL gives a constant bare, and an expression with its quotes escaped. */
function defaultOf({ default_text: text, extra, type }: ColumnRow, { isMariadb }: Server): string | null {
  if (text === null || isMariadb) return text === "NULL" ? null : text;
  if (extra?.includes("DEFAULT_GENERATED")) return text.replace(/\\(.)/gs, "$1");
  const isBare = /int$|^(decimal|float|double|bit|year)$|binary$/.test(type) && text !== "";
  return isBare ? text : `'${text.replace(/['\\]/g, "$&$&")}'`;
}

/** MariaDB's JSON is a `longtext` with this check. */
function mustBeJson({ name }: ColumnRow, { checks }: Relation): boolean {
  return checks.some(({ clause }) => unquoted(/^json_valid\((.*)\)$/s.exec(clause)?.[1] ?? "") === name);
}

function toForeignKey(
  rows: ReferenceRow[],
  relation: Relation,
  relations: Map<string, Relation>,
): ForeignKey | undefined {
  const [first] = rows;
  const target = relations.get(first?.target ?? "");
  if (!first || !target) return undefined;
  const columns = rows.flatMap((row) => findColumn(relation, row.column_name));
  const targetColumns = rows.flatMap((row) => findColumn(target, row.target_column));
  if (columns.length !== rows.length || targetColumns.length !== rows.length) return undefined;
  return {
    name: first.name,
    columns,
    target: { schema: null, name: target.relation },
    targetColumns,
    onDelete: ON_DELETE[relation.rules.find(({ name }) => name === first.name)?.on_delete ?? ""] ?? "restrict",
  };
}

/** A column's name has no letter case. */
function findColumn({ columns }: Relation, spelling: string): string[] {
  return columns.map(({ name }) => name).filter((name) => name.toLowerCase() === spelling.toLowerCase());
}

/** Each is named as its violation names it. */
function constraintsOf(relation: Relation, { isMariadb }: Server): Table["constraints"] {
  const columnsIn = (expression: string): string[] =>
    (expression.match(NAME_OR_STRING) ?? []).flatMap((token) => findColumn(relation, unquoted(token)));
  const uniques = [...groupBy(relation.indexes, ({ name }) => name)].map(([name, rows]) => ({
    name: isMariadb ? name : `${relation.relation}.${name}`,
    kind: "unique" as const,
    columns: [...new Set(rows.flatMap((row) => row.column_name ?? columnsIn(row.expression ?? "")))],
  }));
  const checks = relation.checks.map(({ name, clause }) => ({
    name,
    kind: "check" as const,
    columns: [...new Set(columnsIn(isMariadb ? clause : clause.replace(/\\(.)/gs, "$1")))],
  }));
  return [...uniques, ...checks];
}
