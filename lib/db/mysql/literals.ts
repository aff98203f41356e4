import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import { formatDecimal, parseDecimal } from "../../views/decimal.ts";
import type { Cell } from "../database.ts";
import type { Sql } from "../dialect.ts";
import { unstorable } from "./faults.ts";

/** A cell as an expression that compares and sorts as its column does. */
export function literal(column: Column, cell: Cell): Sql {
  const { type } = column;
  if (cell === null) return sql`null`;
  switch (type.kind) {
    case "text":
      return collated(sql.val(cell), column.storage?.collation);
    // A column of labels sorts by their places, and compares that way with a number.
    case "enum":
      return sql.lit(type.values.indexOf(String(cell)) + 1);
    case "array":
      return sql.lit(bitsOf(type.item.kind === "enum" ? type.item.values : [], String(cell)));
    case "time":
      return sql`cast(${cell} as time(6))`;
    default:
      return constant(column, cell);
  }
}

/** Numbers are bare: the server compares text with a number as floats, and reads text for a `bit` as its bytes. */
export function constant({ type, name }: Column, cell: Cell): Sql {
  if (cell === null) return sql`null`;
  if (type.kind === "float") return sql.raw(Number(cell).toExponential());
  if (type.kind !== "decimal") return sql.val(cell);
  const decimal = parseDecimal(String(cell));
  if (!decimal) throw unstorable(name, "MySQL has no such decimal.");
  return sql.raw(formatDecimal(decimal));
}

export function collated(text: Sql, collation: string | undefined): Sql {
  if (collation === undefined) return text;
  return sql`(convert(${text} using ${sql.raw(charsetOf(collation))}) collate ${sql.raw(collation)})`;
}

export function charsetOf(collation: string): string {
  return collation.split("_", 1)[0] ?? collation;
}

function bitsOf(labels: string[], members: string): bigint {
  const held = new Set(members.split(","));
  return labels.reduce((bits, label, at) => (held.has(label) ? bits | (1n << BigInt(at)) : bits), 0n);
}
