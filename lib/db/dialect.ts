import type { CompiledQuery, RawBuilder } from "kysely";
import type { Column, Table, TableName } from "../policy/catalogue.ts";
import type { Comparison } from "../policy/predicate.ts";
import type { JsonValue } from "../views/json.ts";
import type { Aggregates } from "./aggregates.ts";
import type { Cell, Session } from "./database.ts";

export type Sql = RawBuilder<unknown>;
export type { Comparison };
export type TextPosition = "contains" | "starts_with" | "ends_with";

export interface ColumnReference {
  column: Column;
  reference: Sql;
}

/** The place that holds Louver's own tables, as `migrate` needs it. */
export interface StateNamespace {
  /** Settings of the database itself that can't be made inside a transaction. */
  prepare(database: Session): Promise<void>;
  hasTable(session: Session, name: string): Promise<boolean>;
  /** Creates the namespace if need be, and keeps other migrations out until the transaction ends. */
  claim(transaction: Session): Promise<void>;
  /** Runs one migration's statements, where a rollback would not undo them. Run again, it finishes what was cut off. */
  apply?(transaction: Session, version: number, queries: CompiledQuery[]): Promise<void>;
  /** Ends the claim, where the end of the transaction does not. */
  release?(transaction: Session): Promise<void>;
  /** What to do when the account may not create or read Louver's tables. */
  readonly privilegeAdvice: string;
}

export type CommitOutcome = "committed" | "rolled_back" | "running" | "unknown";

/** How an engine tells, after the fact, whether a transaction committed. */
export interface CommitWitness {
  /** Run last in the transaction. */
  identify(transaction: Session): Promise<string>;
  outcomeOf(database: Session, identity: string): Promise<CommitOutcome>;
}

export interface WriteTarget {
  table: Table;
  keyColumns: Column[];
}

/** Each call writes exactly one row or throws. An insert and an update give the row's key afterwards. */
export interface RowWriter {
  insert(session: Session, target: WriteTarget, values: ReadonlyMap<Column, JsonValue>): Promise<Cell[]>;
  update(session: Session, target: WriteTarget, key: Cell[], values: ReadonlyMap<Column, JsonValue>): Promise<Cell[]>;
  delete(session: Session, target: WriteTarget, key: Cell[]): Promise<void>;
}

/** Everything that differs between engines. `reference` is always SQL that names the column. */
export interface Dialect {
  readonly name: "postgres" | "sqlite" | "mysql";

  /** The quoted name of a user's table. */
  table(table: TableName): Sql;
  /** The name of one of Louver's own tables, as the builder takes it: `louver.audit` or `louver_audit`. */
  stateTable(name: string): string;
  readonly stateNamespace: StateNamespace;

  /** What to select for a column's cell, where the engine would not send the column itself exactly. */
  selected?(column: Column, reference: Sql): Sql;
  /** A stored cell as its wire value. One that does not fit the column's type is passed on as it is. */
  decode(column: Column, cell: Cell): JsonValue;
  /** A checked wire value as a parameter to write. It keeps the form of the `stored` cell, such as a date held as Unix time. */
  encode(column: Column, value: JsonValue, stored?: Cell): Sql;
  /** A stored cell as an expression that compares and sorts as the column does, also outside any table. */
  literal(column: Column, cell: Cell): Sql;
  /** The column as the other side of a comparison with a `literal`. */
  operand(column: Column, reference: Sql): Sql;

  /** Compares with a checked wire value other than NULL, by meaning: a date matches in whatever form it is stored. */
  compare(column: Column, reference: Sql, comparison: Comparison, value: JsonValue): Sql;
  /** Equality with the very same characters. Unset where a column ignores case only if it was asked to. */
  isSameText?(column: Column, reference: Sql, text: string): Sql;
  /** Unset where IS NULL holds for NULL alone. */
  isNull?(column: Column, reference: Sql): Sql;
  /** Compares two columns whose types the policy has found to be alike. */
  compareColumns(left: ColumnReference, comparison: Comparison, right: ColumnReference): Sql;
  /** Equality with any of one or more such values. */
  isIn(column: Column, reference: Sql, values: JsonValue[]): Sql;
  /** A match on the column's text, in any letter case. `%` and `_` in `text` are plain characters. */
  matchText(column: Column, reference: Sql, position: TextPosition, text: string): Sql;

  readonly aggregates: Aggregates;

  /** The size in bytes of a text, binary, JSON or array value, without reading all of it. */
  byteLength(column: Column, reference: Sql): Sql;
  /** The first characters of a large value, or SQL's NULL where that would mean reading all of it. */
  preview(column: Column, reference: Sql, characters: number): Sql;

  /** Where NULL sorts in ascending order. Following the engine lets its indexes serve the sort. */
  readonly nullsSort: "first" | "last";
  /** Whether an index serves `(a, b) > (1, 2)`. */
  readonly seeksRowValues: boolean;
  /** Rows as a subquery whose columns are `column1`, `column2` and so on. Unset where VALUES names them so. */
  inlineRows?(rows: Sql[][]): Sql;
  /** Unset where every write can end with RETURNING. */
  readonly rowWriter?: RowWriter;
  /** Ends a SELECT so that its rows stay locked until the transaction ends. */
  readonly forUpdate: Sql;
  /** Lets an INSERT give a value in place of a sequence's. Unset where a rollback also takes a new key back. */
  readonly overrideSequences?: Sql;
  /** Whether later keys follow one that an INSERT has set, even when it was rolled back. */
  readonly countsRolledBackKeys?: true;
  /** Keeps a column's sequence from later giving a number that an INSERT has set. Unset where the engine sees to that. */
  advanceSequence?(table: TableName, column: Column, value: string): Sql;
  /** Follows INSERT or UPDATE, so that a clash with another row fails even where the table asks to replace that row. */
  refuseConflicts(table: Table): Sql;
  /** Unset where the engine keeps no such memory. */
  readonly commitWitness?: CommitWitness;
  /** The engine's statistic of a table's rows, when it has one. */
  estimateRows(session: Session, table: Table): Promise<number | undefined>;
}
