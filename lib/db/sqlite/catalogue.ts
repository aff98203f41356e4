import type { Catalogue, Column, ForeignKey, Table } from "../../policy/catalogue.ts";
import type { Session } from "../database.ts";
import { groupBy } from "../group-by.ts";
import { type ColumnRow, type ForeignKeyRow, type Relation, readRelations } from "./catalogue-queries.ts";
import { columnType } from "./column-types.ts";
import { withSpecimens } from "./specimens.ts";
import { foldCase } from "./sql-tokens.ts";
import { columnsIn, definitionBody, parseTableDefinition, type TableDefinition } from "./table-definition.ts";

const ON_DELETE: Record<string, ForeignKey["onDelete"]> = {
  CASCADE: "cascade",
  "SET NULL": "set_null",
  "SET DEFAULT": "set_default",
};
/** Any other collation lives in the program that made the file, and a comparison that needs it fails here. */
const BUILT_IN_COLLATIONS = ["binary", "nocase", "rtrim"];

export async function readCatalogue(session: Session): Promise<Catalogue> {
  const relations = withoutFalseBlobs(await readRelations(session));
  const byName = new Map(relations.map((relation) => [foldCase(relation.name), relation]));
  const tables: Table[] = [];
  for (const relation of relations) tables.push(await withSpecimens(session, toTable(relation, byName)));
  return { defaultSchema: null, tables };
}

/** A view reports BLOB for any column of no or mixed type. It is believed only where a table has a BLOB of that name. */
function withoutFalseBlobs(relations: Relation[]): Relation[] {
  const isBlob = ({ declared }: ColumnRow): boolean => foldCase(declared) === "blob";
  const stored = relations.flatMap(({ kind, columns }) => (kind === "table" ? columns.filter(isBlob) : []));
  const names = new Set(stored.map(({ name }) => name));
  return relations.map((relation) => ({
    ...relation,
    columns: relation.columns.map((row) => (isBlob(row) && !names.has(row.name) ? { ...row, declared: "" } : row)),
  }));
}

function toTable(relation: Relation, relations: Map<string, Relation>): Table {
  const definition = parseTableDefinition(relation.kind === "table" ? relation.create_sql : "");
  const keys = [...groupBy(relation.foreignKeys, ({ id }) => id).values()];
  return {
    schema: null,
    name: relation.name,
    kind: relation.kind === "view" ? "view" : "table",
    columns: relation.columns.map((row) => toColumn(row, relation, definition)),
    primaryKey: primaryKeyOf(relation),
    foreignKeys: keys.flatMap((rows) => toForeignKey(rows, relation, relations) ?? []),
    constraints: constraintsOf(relation, definition),
    replacesOnConflict: definition.replacesOnConflict,
    privileges: { delete: true },
    comment: null,
  };
}

function toColumn(row: ColumnRow, relation: Relation, definition: TableDefinition): Column {
  const collation = definition.collations.get(foldCase(row.name)) ?? "binary";
  const comparable = BUILT_IN_COLLATIONS.includes(collation);
  // A key with no index of its own is the rowid, which SQLite fills in.
  const isRowid = row.key_position > 0 && !relation.indexes.some(({ origin }) => origin === "pk");
  return {
    name: row.name,
    type: columnType(row.name, row.declared, definition.checks),
    databaseType: row.declared,
    // SQLite lets some keys be NULL, by an old mistake. Louver never writes such a row.
    nullable: !row.not_null && row.key_position === 0,
    default: row.default_sql?.toLowerCase() === "null" ? null : row.default_sql,
    generated: row.is_computed ? "always" : isRowid ? "by_default" : null,
    comparable,
    storage: comparable && collation !== "binary" ? { collation } : {},
    privileges: { select: true, insert: true, update: true },
    comment: null,
  };
}

function primaryKeyOf({ columns }: Relation): string[] {
  return columns
    .filter((column) => column.key_position > 0)
    .sort((a, b) => a.key_position - b.key_position)
    .map(({ name }) => name);
}

/** SQLite keeps a key's names as they were typed, in any case, and lets it refer to a table that does not exist. */
function toForeignKey(
  rows: ForeignKeyRow[],
  relation: Relation,
  relations: Map<string, Relation>,
): ForeignKey | undefined {
  const target = relations.get(foldCase(rows[0]?.target ?? ""));
  if (!target) return undefined;
  const columns = rows.flatMap((row) => findColumn(relation, row.column));
  const isImplicit = rows[0]?.target_column === null;
  const targetColumns = isImplicit
    ? primaryKeyOf(target)
    : rows.flatMap((row) => findColumn(target, row.target_column ?? ""));
  if (targetColumns.length !== columns.length) return undefined;
  return {
    name: `${relation.name}_${columns.join("_")}_fkey`,
    columns,
    target: { schema: null, name: target.name },
    targetColumns,
    onDelete: ON_DELETE[rows[0]?.on_delete ?? ""] ?? "restrict",
  };
}

function findColumn({ columns }: Relation, spelling: string): string[] {
  return columns.map(({ name }) => name).filter((name) => foldCase(name) === foldCase(spelling));
}

function constraintsOf(relation: Relation, { checks }: TableDefinition): Table["constraints"] {
  const names = relation.columns.map(({ name }) => name);
  const uniques = relation.indexes.map(({ name, columns, create_sql }) => ({
    name,
    kind: "unique" as const,
    columns: columns.every((column) => column !== null) ? columns : columnsIn(definitionBody(create_sql ?? ""), names),
  }));
  return [
    ...uniques,
    ...checks.map(({ name, expression }) => ({ name, kind: "check" as const, columns: columnsIn(expression, names) })),
  ];
}
