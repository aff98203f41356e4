// What each group and measure of an aggregate selects, and the type of its result.
import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import { formatDecimal, parseDecimal, rescale, wireInteger, withoutTrailingZeros } from "../../views/decimal.ts";
import type { FieldType } from "../../views/field.ts";
import type { JsonValue } from "../../views/json.ts";
import type { AggregateFunction, DateUnit } from "../../wire/aggregates.ts";
import { type Aggregates, type Summary, sortedAsItIs } from "../aggregates.ts";
import { columnOf } from "./store.ts";

export interface Group {
  column: Column;
  unit?: DateUnit;
}

export type Measure = { function: "count"; column?: undefined } | { function: AggregateFunction; column: Column };

export interface Output extends Summary {
  type: FieldType;
  finish?(value: JsonValue): JsonValue;
}

const COUNT: FieldType = { kind: "integer", min: "0", max: String(2n ** 63n - 1n) };
/** An average has this many places more than its field, or a fixed number where the field declares none. */
const AVERAGE_PLACES = { extra: 6, undeclared: 16 };

export function groupOutput(aggregates: Aggregates, { column, unit }: Group): Output {
  if (!unit) return { ...aggregates.group(column, columnOf(column)), type: column.type };
  return { ...sortedAsItIs(aggregates.bucket(column, columnOf(column), unit)), type: { kind: "date" } };
}

export function measureOutput(aggregates: Aggregates, { function: name, column }: Measure): Output {
  if (!column) return { ...sortedAsItIs(sql`count(*)`), type: COUNT };
  const { type } = column;
  const reference = columnOf(column);
  if (name === "count") return { ...sortedAsItIs(sql`count(${reference})`), type: COUNT };
  if (name === "min" || name === "max") return { ...aggregates.extreme(column, reference, name), type };
  if (type.kind === "float") {
    return { ...sortedAsItIs(sql`${sql.raw(name)}(${aggregates.float(column, reference)})`), type: { kind: "float" } };
  }

  const scale = type.kind === "integer" ? 0 : type.kind === "decimal" ? type.scale : undefined;
  const places = scale === undefined ? AVERAGE_PLACES.undeclared : Math.max(scale, 0) + AVERAGE_PLACES.extra;
  return {
    ...(name === "sum" ? aggregates.exactSum(reference) : aggregates.exactAverage(reference, places)),
    type: { kind: "decimal" },
    finish: (value) => spelt(value, scale ?? 0, name === "sum" && type.kind === "integer"),
  };
}

/** One spelling on every engine: the field's places, and beyond them no trailing zeros. `NaN` passes as it is. */
function spelt(value: JsonValue, scale: number, asInteger: boolean): JsonValue {
  const parsed = typeof value === "string" ? parseDecimal(value) : undefined;
  if (!parsed) return value;
  const decimal = rescale(withoutTrailingZeros(parsed), scale);
  return asInteger && decimal.scale === 0 ? wireInteger(decimal.units) : formatDecimal(decimal);
}
