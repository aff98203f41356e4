import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import type { FieldKind } from "../../views/field.ts";
import type { Cell } from "../database.ts";
import type { Sql } from "../dialect.ts";
import { unstorable } from "./faults.ts";

const FORMS: Partial<Record<FieldKind, RegExp>> = {
  integer: /^-?\d{1,20}$/,
  boolean: /^-?\d{1,3}$/,
  decimal: /^-?\d+(\.\d+)?$/,
  float: /^-?\d+(\.\d+)?(e[+-]\d+)?$/,
  date: /^\d{4}-\d\d-\d\d$/,
  time: /^-?\d{2,3}:\d\d:\d\d(\.\d{1,9})?$/,
  timestamp: /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d{1,9})?$/,
  uuid: /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i,
};

/** A cell as an expression that compares and sorts as its column does. */
export function literal(column: Column, cell: Cell): Sql {
  const { type, name } = column;
  const value = constant(column, cell);
  if (cell === null) return value;
  switch (type.kind) {
    case "text":
      return collated(value, column.storage?.collation);
    // A column of labels sorts by their places, and compares that way with a number. A bad label was stored as place 0.
    case "enum":
      if (cell !== "" && !type.values.includes(String(cell))) throw unstorable(name, "The column has no such label.");
      return sql.lit(type.values.indexOf(String(cell)) + 1);
    case "array":
      return sql.lit(bitsOf(type.item.kind === "enum" ? type.item.values : [], String(cell)));
    case "time":
      return sql`cast(${value} as time(6))`;
    default:
      return value;
  }
}

/**
 * A cell may come from a URL, and the server would compare it with any column somehow: `1x` equals 1, and 0 equals most
 * text. So it must have its column's form. Numbers go bare, since text would be compared with them as a float.
 */
export function constant({ type: { kind }, name }: Column, cell: Cell): Sql {
  if (cell === null) return sql`null`;
  if ((kind === "binary") !== cell instanceof Uint8Array || FORMS[kind]?.test(String(cell)) === false) {
    throw unstorable(name, "The column can't hold this value.");
  }
  if (kind === "binary") return sql.val(cell);
  if (kind === "float") return sql.raw(Number(cell).toExponential());
  return kind === "integer" || kind === "boolean" || kind === "decimal" ? sql.raw(String(cell)) : sql.val(String(cell));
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
