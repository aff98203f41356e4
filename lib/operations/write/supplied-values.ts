// The values that the policy writes on the caller's behalf.
import type { ColumnValues } from "../../db/statements/write-rows.ts";
import type { Column } from "../../policy/catalogue.ts";
import { convertValue } from "../../policy/convert-value.ts";
import { type Grant, valueOfRule } from "../../policy/grant.ts";
import { liveValues } from "../../policy/soft-delete.ts";
import { type JsonObject, type JsonValue, jsonEqual } from "../../views/json.ts";
import type { Run } from "../record-operation.ts";

/** An auto-set field that a restore brings back keeps its old value, so that the row still says who first made it. */
export function suppliedValues(
  { context, grant, trail }: Run,
  write: "create" | "update",
  restored?: ColumnValues,
): Map<Column, JsonValue> {
  const values = new Map<Column, JsonValue>();
  for (const autoSet of grant.access.autoSet) {
    if ((autoSet.on !== write && autoSet.on !== "always") || restored?.has(autoSet.column)) continue;
    values.set(autoSet.column, valueOfRule(grant.access, autoSet, context.principal));
    trail.noteRule(autoSet.rule.path);
  }
  if (write === "create") for (const { column, value } of grant.scopes) values.set(column, value);
  // Whatever the column's default, and though it may have none.
  const live = write === "create" ? liveValues(grant.model) : [];
  for (const [column, value] of live) if (column.privileges.insert) values.set(column, value);
  return values;
}

/** A create may repeat its scope's own value, which is written in any case. */
export function withoutScopeValues(grant: Grant, data: JsonObject): JsonObject {
  const repeatsScope = ([name, given]: [string, JsonValue]): boolean =>
    grant.fields.get(name)?.action === "allow" &&
    grant.scopes.some(({ column, value }) => {
      const converted = column.name === name ? convertValue(column.type, given) : undefined;
      return converted !== undefined && "value" in converted && jsonEqual(converted.value, value);
    });
  return Object.fromEntries(Object.entries(data).filter((entry) => !repeatsScope(entry)));
}
