import { sql } from "kysely";
import type { Catalogue, Column, ForeignKey, Table } from "../../policy/catalogue.ts";
import type { Session } from "../database.ts";
import { groupBy } from "../group-by.ts";
import {
  type ColumnRow,
  type ConstraintRow,
  type RelationRow,
  readColumns,
  readConstraints,
  readRelations,
  readTypes,
  type TypeRow,
} from "./catalogue-queries.ts";
import { resolveType } from "./column-types.ts";

const KINDS = { r: "table", p: "table", f: "table", v: "view", m: "materialized_view" } as const;
const ON_DELETE: Record<string, ForeignKey["onDelete"]> = { c: "cascade", n: "set_null", d: "set_default" };

type Constraint = Table["constraints"][number];

/** What the catalogue's queries found, by object id. */
interface Found {
  relations: Map<string, RelationRow>;
  columns: Map<string, ColumnRow[]>;
  constraints: Map<string, ConstraintRow[]>;
  types: Map<string, TypeRow>;
}

export async function readCatalogue(transaction: Session): Promise<Catalogue> {
  // Compiling these queries would take longer than running them.
  const { rows } = await transaction.execute(sql`select current_schema() as schema, set_config('jit', 'off', true)`);
  const relations = await readRelations(transaction);
  const columns = await readColumns(transaction);
  const constraints = await readConstraints(transaction);
  const types = await readTypes(transaction, [...new Set(columns.map(({ type }) => type))]);
  const found: Found = {
    relations: new Map(relations.map((row) => [row.id, row])),
    columns: groupBy(columns, (row) => row.relation),
    constraints: groupBy(constraints, (row) => row.relation),
    types: new Map(types.map((row) => [row.id, row])),
  };
  // The default search path starts with the user's name, so an account called `louver` would land in Louver's own schema.
  const schema = rows[0]?.schema;
  return {
    defaultSchema: typeof schema === "string" && schema !== "louver" ? schema : "public",
    tables: relations.map((relation) => toTable(relation, found)),
  };
}

function toTable(relation: RelationRow, found: Found): Table {
  const constraints = found.constraints.get(relation.id) ?? [];
  return {
    schema: relation.schema,
    name: relation.name,
    kind: KINDS[relation.kind],
    columns: (found.columns.get(relation.id) ?? []).map((row) => toColumn(row, found)),
    primaryKey: columnNames(found, relation.id, constraints.find(({ kind }) => kind === "p")?.positions),
    foreignKeys: constraints.flatMap((row) => toForeignKey(row, found) ?? []),
    constraints: [...constraints.flatMap((row) => toConstraint(row, found) ?? []), ...domainChecks(relation, found)],
    privileges: { delete: relation.can_delete },
    comment: relation.comment,
  };
}

function toColumn(row: ColumnRow, found: Found): Column {
  const resolved = resolveType(found.types, row.type, row.modifier);
  return {
    name: row.name,
    type: resolved.type,
    databaseType: row.spelling,
    nullable: !row.not_null && !resolved.notNull,
    default: row.is_computed ? null : (row.default_sql ?? resolved.default),
    generated: generation(row),
    ...(row.identity === "a" && { isIdentity: true }),
    comparable: resolved.comparable,
    storage: { baseType: resolved.baseType, collation: row.collation ?? undefined },
    privileges: { select: row.can_select, insert: row.can_insert, update: row.can_update },
    comment: row.comment,
  };
}

function generation(row: ColumnRow): Column["generated"] {
  if (row.is_computed || row.identity === "a") return "always";
  return row.identity === "d" || row.default_sql?.startsWith("nextval(") ? "by_default" : null;
}

function toConstraint({ relation, name, kind, positions }: ConstraintRow, found: Found): Constraint | undefined {
  if (kind === "f") return undefined;
  return {
    name,
    kind: kind === "p" || kind === "u" ? "unique" : "check",
    columns: columnNames(found, relation, positions),
  };
}

/** A domain's violation names its constraint and no column, so each counts as a check on the columns of that domain. */
function domainChecks(relation: RelationRow, found: Found): Constraint[] {
  const uses = (found.columns.get(relation.id) ?? []).flatMap((row) =>
    resolveType(found.types, row.type, row.modifier).checks.map((name) => ({ name, column: row.name })),
  );
  return [...groupBy(uses, ({ name }) => name)].map(([name, group]) => ({
    name,
    kind: "check",
    columns: group.map(({ column }) => column),
  }));
}

function toForeignKey(row: ConstraintRow, found: Found): ForeignKey | undefined {
  const target = row.kind === "f" ? found.relations.get(row.target ?? "") : undefined;
  if (!target) return undefined;
  return {
    name: row.name,
    columns: columnNames(found, row.relation, row.positions),
    target: { schema: target.schema, name: target.name },
    targetColumns: columnNames(found, target.id, row.target_positions),
    onDelete: ON_DELETE[row.on_delete ?? ""] ?? "restrict",
  };
}

function columnNames(found: Found, relation: string, positions: number[] | null | undefined): string[] {
  const columns = found.columns.get(relation) ?? [];
  return (positions ?? []).flatMap((position) => columns.find((column) => column.position === position)?.name ?? []);
}
