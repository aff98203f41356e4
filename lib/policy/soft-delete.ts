// A model's `soft_delete` column: a delete sets it, and a row in which it is set exists for no role.
import type { JsonValue } from "../views/json.ts";
import type { Column } from "./catalogue.ts";
import type { Model } from "./policy.ts";
import { presentTime } from "./policy-value.ts";
import { allOf, anyOf, equals, type Predicate } from "./predicate.ts";

export function whyNotSoftDeleteColumn(model: Model, column: Column): string | undefined {
  const { kind } = column.type;
  if (kind !== "boolean" && !((kind === "timestamp" || kind === "date") && column.nullable))
    return `"${column.name}" must be a boolean, or a timestamp or a date that can be NULL.`;
  if (model.table.primaryKey.includes(column.name)) return `"${column.name}" is part of the table's key.`;
  if (column.generated) return `The database makes the value of "${column.name}", so a delete could not set it.`;
  return column.privileges.select ? undefined : `Louver's database account can't read "${column.name}".`;
}

/** Holds for the rows that are not marked as deleted. */
export function liveRows({ softDelete }: Model): Predicate {
  if (!softDelete) return allOf([]);
  const { column } = softDelete;
  if (column.type.kind !== "boolean") return { kind: "is_null", column };
  return column.nullable ? anyOf([{ kind: "is_null", column }, equals(column, false)]) : equals(column, false);
}

/** What a create or a restore writes. */
export function liveValues({ softDelete }: Model): Map<Column, JsonValue> {
  return new Map(softDelete && [[softDelete.column, softDelete.column.type.kind === "boolean" ? false : null]]);
}

/** What a delete writes. */
export function deletedValues({ column }: NonNullable<Model["softDelete"]>): Map<Column, JsonValue> {
  return new Map([[column, column.type.kind === "boolean" ? true : presentTime(column.type)]]);
}
