// The database's own description of itself. `lib/db` reads it, and a policy is checked against it.
import type { FieldType } from "../views/field.ts";

export interface TableName {
  /** Null on an engine without schemas. */
  schema: string | null;
  name: string;
}

export interface ColumnStorage {
  /** The type under any domain, as SQL, with no length or scale that a cast could cut a value to. */
  baseType?: string;
  /** The column's collation as SQL, unless it is the default. */
  collation?: string;
  /** A made-up value in the form that the column's rows hold, where a type has several (a date as text or Unix time). */
  specimen?: string | number | Uint8Array;
}

export interface Column {
  name: string;
  type: FieldType;
  /** The type as the engine spells it, such as `character varying(40)`. */
  databaseType: string;
  nullable: boolean;
  /** The default as SQL, when there is one. */
  default: string | null;
  /** A value that the database makes. It refuses a write to an `always` column, and takes one for a serial or rowid. */
  generated: "always" | "by_default" | null;
  /** An `always` column that a sequence fills. Unlike a computed one, it can be made to take a value. */
  isIdentity?: true;
  /** False where the engine has no equality or order for the type, such as PostgreSQL's `json` or `point`. */
  comparable: boolean;
  /** What the engine's own codec needs to know of the column. Nothing outside `lib/db` reads it. */
  storage?: ColumnStorage;
  /** What Louver's database account may do with the column. */
  privileges: { select: boolean; insert: boolean; update: boolean };
  comment: string | null;
}

export interface ForeignKey {
  name: string;
  columns: string[];
  target: TableName;
  targetColumns: string[];
  onDelete: "restrict" | "cascade" | "set_null" | "set_default";
}

export interface Table extends TableName {
  kind: "table" | "view" | "materialized_view";
  columns: Column[];
  /** Empty when the table has none. */
  primaryKey: string[];
  foreignKeys: ForeignKey[];
  /** Unique and check constraints, to place a violation beside its fields. */
  constraints: { name: string; kind: "unique" | "check"; columns: string[] }[];
  /** SQLite's ON CONFLICT REPLACE: a write that clashes with another row would delete that row. */
  replacesOnConflict?: boolean;
  /** The name of a MySQL storage engine, such as MyISAM, that could not take a write back. */
  engineWithoutTransactions?: string;
  privileges: { delete: boolean };
  comment: string | null;
}

export interface Catalogue {
  /** The schema of a table that the policy names without one. */
  defaultSchema: string | null;
  /** Louver's own tables are never among them. */
  tables: Table[];
}
