// SQL functions that each connection is given. SQLite's own `sum` adds decimals as floats, and overflows at 64 bits.
import type Sqlite from "better-sqlite3";
import { addDecimals, type Decimal, divideDecimal, formatDecimal, parseDecimal } from "../../views/decimal.ts";
import type { Cell } from "../database.ts";
import { numberKey } from "./number-key.ts";

interface Total {
  sum: Decimal;
  count: bigint;
  places: number;
}

type Rank = string | number | bigint;
type Leader = { rank: Rank; cell: Cell } | null;

const PURE = { deterministic: true, directOnly: true };

export function addFunctions(connection: Sqlite.Database): void {
  const aggregate = <State>(
    name: string,
    start: () => State,
    step: (state: State, ...cells: never[]) => State,
    result: (state: State) => Cell,
  ): void => {
    // The driver's types allow a step only one argument, of the state's own type.
    connection.aggregate(name, { ...PURE, varargs: true, start, step: step as (state: State) => State, result });
  };
  const nothing = (): Total => ({ sum: { units: 0n, scale: 0 }, count: 0n, places: 0 });

  aggregate("louver_sum", nothing, add, ({ sum, count }) => (count > 0n ? formatDecimal(sum) : null));
  aggregate("louver_avg", nothing, add, ({ sum, count, places }) =>
    count > 0n ? formatDecimal(divideDecimal(sum, count, places)) : null,
  );
  for (const end of ["min", "max"] as const) {
    aggregate<Leader>(
      `louver_${end}_by`,
      () => null,
      keeping(end),
      (leader) => leader?.cell ?? null,
    );
  }
  connection.function("louver_number_key", PURE, (cell: Cell) => {
    const decimal = decimalIn(cell);
    return decimal ? numberKey(decimal) : null;
  });
}

/** A float counts as its shortest digits, which are what a record shows. */
function decimalIn(cell: Cell): Decimal | undefined {
  if (typeof cell === "bigint") return { units: cell, scale: 0 };
  return typeof cell === "number" || typeof cell === "string" ? parseDecimal(String(cell).trim()) : undefined;
}

function add(total: Total, cell: Cell, places = 0n): Total {
  const decimal = decimalIn(cell);
  return decimal ? { sum: addDecimals(total.sum, decimal), count: total.count + 1n, places: Number(places) } : total;
}

/** Keeps the cell of the least or greatest rank. Spelling breaks a tie, so that the order of the rows does not. */
function keeping(end: "min" | "max"): (leader: Leader, rank: Rank | null, cell: Cell) => Leader {
  return (leader, rank, cell) => {
    if (rank === null) return leader;
    if (leader === null) return { rank, cell };
    const leads = rank === leader.rank ? String(cell) < String(leader.cell) : rank < leader.rank === (end === "min");
    return leads ? { rank, cell } : leader;
  };
}
