import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import type { JsonValue } from "../../views/json.ts";
import { canBeLarge, LARGEST_LISTED_VALUE } from "../../views/large-values.ts";
import type { Cell, CellRow } from "../database.ts";
import type { Dialect, Sql } from "../dialect.ts";
import { or } from "./condition.ts";
import { columnOf } from "./store.ts";

const PREVIEW_CHARACTERS = 200;

/** What a list reads in place of a value that is binary or too large. */
export type Overflow = { length: number; preview?: string };

export interface StoredRow {
  /** NULL too for a column that overflowed. */
  cell(column: Column): Cell;
  value(column: Column): JsonValue;
  overflow(column: Column): Overflow | undefined;
}

/** The columns that a statement reads. Its results are named by position, so a column's own name never matters. */
export class Selection {
  private readonly slots = new Map<Column, { alias: string; isWhole: boolean }>();

  whole(columns: Iterable<Column>): this {
    for (const column of columns) this.slotOf(column).isWhole = true;
    return this;
  }

  /** Reads each in full only while it is small, unless it is also asked for whole. */
  bounded(columns: Iterable<Column>): this {
    for (const column of columns) this.slotOf(column).isWhole ||= !canBeLarge(column.type);
    return this;
  }

  get columns(): Column[] {
    return [...this.slots.keys()];
  }

  /** Holds for the rows in which some column overflows. */
  overflowCondition(dialect: Dialect): Sql {
    const bounded = [...this.slots].filter(([, { isWhole }]) => !isWhole);
    return or(
      bounded.map(([column]) => {
        const least = column.type.kind === "binary" ? 0 : LARGEST_LISTED_VALUE + 1;
        return sql`${dialect.byteLength(column, columnOf(column))} >= ${sql.lit(least)}`;
      }),
    );
  }

  toSql(dialect: Dialect): Sql {
    const items = [...this.slots].flatMap(([column, { alias, isWhole }]) =>
      isWhole ? [sql`${cellOf(dialect, column)} as ${sql.raw(alias)}`] : boundedItems(dialect, column, alias),
    );
    return items.length > 0 ? sql.join(items) : sql`1 as present`;
  }

  read(dialect: Dialect, row: CellRow): StoredRow {
    const aliasOf = (column: Column): string => {
      const slot = this.slots.get(column);
      if (!slot) throw new Error(`The column "${column.name}" was not selected.`);
      return slot.alias;
    };
    const cell = (column: Column): Cell => row[aliasOf(column)] ?? null;
    return {
      cell,
      value: (column) => dialect.decode(column, cell(column)),
      overflow: (column) => parseOverflow(row[`${aliasOf(column)}_over`]),
    };
  }

  private slotOf(column: Column): { alias: string; isWhole: boolean } {
    const slot = this.slots.get(column) ?? { alias: `c${this.slots.size}`, isWhole: false };
    this.slots.set(column, slot);
    return slot;
  }
}

function cellOf(dialect: Dialect, column: Column): Sql {
  return dialect.selected?.(column, columnOf(column)) ?? columnOf(column);
}

/** The length and the preview share one result column, since an engine allows only so many. */
function boundedItems(dialect: Dialect, column: Column, alias: string): Sql[] {
  const reference = columnOf(column);
  const length = dialect.byteLength(column, reference);
  const overflowAlias = sql.raw(`${alias}_over`);
  if (column.type.kind === "binary") return [sql`${length} as ${overflowAlias}`];
  const largest = sql.lit(LARGEST_LISTED_VALUE);
  const preview = dialect.preview(column, reference, PREVIEW_CHARACTERS);
  return [
    sql`case when ${length} <= ${largest} then ${cellOf(dialect, column)} end as ${sql.raw(alias)}`,
    sql`case when ${length} > ${largest} then concat(${length}, ':', coalesce(${preview}, '')) end as ${overflowAlias}`,
  ];
}

function parseOverflow(cell: Cell | undefined): Overflow | undefined {
  if (cell === null || cell === undefined) return undefined;
  const [length, ...rest] = String(cell).split(":");
  const preview = rest.join(":");
  return preview === "" ? { length: Number(length) } : { length: Number(length), preview };
}
