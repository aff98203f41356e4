// SQLite has no dates, booleans or UUIDs, so each program picks a form for them. A new value must take the form
// that the column's other rows have, or the program that owns the database can't read it.
import { sql } from "kysely";
import type { Column, Table } from "../../policy/catalogue.ts";
import type { JsonValue } from "../../views/json.ts";
import type { Cell, Session } from "../database.ts";
import { DatabaseFault } from "../fault.ts";
import { encodeCell } from "./codec.ts";

const ROWS_LOOKED_AT = sql.lit(200);
/** Written in the form of a real cell, these keep that form and none of the user's data. */
const MADE_UP: Partial<Record<Column["type"]["kind"], JsonValue>> = {
  boolean: true,
  date: "2001-01-01",
  timestamp: "2001-01-01T00:00:00",
  uuid: "abcdefab-0000-4000-8000-000000000000",
};

export async function withSpecimens(session: Session, table: Table): Promise<Table> {
  const varied = table.columns.filter(
    ({ type, generated }) => MADE_UP[type.kind] !== undefined && generated !== "always",
  );
  if (table.kind !== "table" || varied.length === 0) return table;
  const samples = varied.map(({ name }, index) => {
    const firstRows = sql`select ${sql.id(name)} as cell from ${sql.id(table.name)} not indexed limit ${ROWS_LOOKED_AT}`;
    return sql`(select cell from (${firstRows}) where cell not in (0, '') limit 1) as ${sql.id(`c${index}`)}`;
  });
  const { rows } = await session.execute(sql`select ${sql.join(samples)}`).catch((error: unknown) => {
    // A table that needs a collation or function of its own program must not keep the others from opening.
    if (error instanceof DatabaseFault && error.kind === "unknown") return { rows: [] };
    throw error;
  });
  const columns = table.columns.map((column) => {
    const sample = rows[0]?.[`c${varied.indexOf(column)}`] ?? sampleFromDefault(column);
    return varied.includes(column) && sample !== null ? withSpecimen(column, sample) : column;
  });
  return { ...table, columns };
}

/** The cell whose form a new value takes: the one that it replaces, unless that is a blank, which shows no form. */
export function modelFor(column: Column, stored: Cell): Cell {
  const isBlank = stored === null || stored === "" || (stored === 0n && column.type.kind !== "boolean");
  return isBlank ? (column.storage?.specimen ?? stored) : stored;
}

function withSpecimen(column: Column, sample: Cell): Column {
  const specimen = encodeCell(column, MADE_UP[column.type.kind] ?? null, sample);
  if (specimen === null || typeof specimen === "boolean") return column;
  return {
    ...column,
    storage: { ...column.storage, specimen: typeof specimen === "bigint" ? Number(specimen) : specimen },
  };
}

/** In an empty table, only the default tells that dates are Unix time. */
function sampleFromDefault(column: Column): Cell {
  const text = column.default ?? "";
  if (!/unixepoch|'%s'/i.test(text)) return null;
  return /\b1000\b/.test(text) ? 1_000_000_000_000n : 1_000_000_000n;
}
