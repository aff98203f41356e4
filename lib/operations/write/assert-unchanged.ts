import type { StoredRow } from "../../db/statements/selection.ts";
import type { Grant } from "../../policy/grant.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import { formatDecimal, parseDecimal, withoutTrailingZeros } from "../../views/decimal.ts";
import { meetsExpectation } from "../../views/diff.ts";
import { getOwn, isExactNumber, type JsonObject, type JsonValue } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import { presentValue, presentValues } from "../read/present-values.ts";
import { loadedField } from "../read/resolve-field.ts";
import type { Run } from "../record-operation.ts";

export interface Expectation {
  field: FieldAccess;
  seen: JsonValue;
  /** Undefined for a field that is only a precondition. */
  patch: JsonValue | undefined;
}

export function resolveExpected(grant: Grant, expected: JsonObject, data: JsonObject): Expectation[] {
  return Object.entries(expected).flatMap(([name, seen]) => {
    const views = grant.fields.get(name)?.views;
    // The caller saw nothing of a write-only field, so it can't look different to them.
    if (views?.update && !views.load) return [];
    return [{ field: loadedField(grant, name), seen, patch: getOwn(data, name) }];
  });
}

/** Compares what the caller would see now, so that a conflict tells them nothing that a read would not. */
export function assertUnchanged({ context }: Run, expectations: Expectation[], row: StoredRow): void {
  const { services } = context;
  const changed = expectations.filter(({ field, seen, patch }) => {
    const current = presentValue(services, field, row);
    return !meetsExpectation(current, seen, patch) && !isSameNumber(field, current, seen);
  });
  if (changed.length === 0) return;
  const current = presentValues(
    services,
    expectations.map(({ field }) => field),
    row,
  );
  throw new LouverError("CONFLICT", "Someone changed this record after you read it. Nothing was saved.", {
    current,
    conflicting: changed.map(({ field }) => field.name),
  });
}

/** A number may be given as text or as a number, with any trailing zeros. */
function isSameNumber({ action, column }: FieldAccess, current: JsonValue, seen: JsonValue): boolean {
  const digitsOf = (value: JsonValue): string | undefined => {
    const isScalar = typeof value === "string" || typeof value === "number" || isExactNumber(value);
    const decimal = isScalar ? parseDecimal(String(value)) : undefined;
    return decimal && formatDecimal(withoutTrailingZeros(decimal));
  };
  const isNumeric = action === "allow" && ["integer", "decimal", "float"].includes(column.type.kind);
  return isNumeric && digitsOf(current) !== undefined && digitsOf(current) === digitsOf(seen);
}
