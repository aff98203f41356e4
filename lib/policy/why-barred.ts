import { appearsIn } from "../views/access-modes.ts";
import type { Column } from "./catalogue.ts";
import type { ModelRule } from "./document.ts";
import { barOfModes, ruleInWords } from "./explain.ts";
import type { Found, Layers } from "./layers.ts";
import type { FieldSettings, Model, ModelAccess } from "./policy.ts";

/** Why a write can't touch the field, whatever its action, with the rule that decides it. */
export function whyBarred(
  write: "create" | "update",
  layers: Layers<ModelRule>,
  { role, model, writes, scopes, autoSet }: Omit<ModelAccess, "fields">,
  { column, computed, modes }: FieldSettings,
): string | undefined {
  const writePolicy = layers.within("write_policy");
  const writable = layers.within("fields").named(column.name).get("writable");
  const immutable = writePolicy.get("immutable_fields");
  const listed = writePolicy.get("fields");
  const isUpdate = write === "update";
  const theRole = `The ${role.name} role`;
  const rule = (found: Found<unknown> | undefined, subject: "field" | "model" = "model"): string =>
    found ? ruleInWords(role.name, found, subject) : "the policy";

  if (computed) return "This field is computed from others, by the project's code.";
  if (writes[write].permission === "deny") return writes[write].why;
  if (column === model.softDelete?.column)
    return "This field marks a record as deleted, so only a delete or a restore sets it.";
  if (isMadeByDatabase(model, column)) return "The database makes this value.";
  if (scopes.some((scope) => scope.column === column)) {
    const found = layers.within("scoping").exactly(column.name).top();
    return `${theRole} reaches records through this field, by the scope in ${rule(found)}.`;
  }
  if (autoSet.some((entry) => entry.column === column)) {
    const found = writePolicy.within("auto_set").exactly(column.name).top();
    return `Louver fills this field in for the ${role.name} role, by ${rule(found)}.`;
  }
  if (!appearsIn(write, modes)) return barOfModes(modes);
  if (isUpdate && immutable?.value.includes(column.name))
    return `${theRole} can't change this field once the record exists, by the immutable fields in ${rule(immutable)}.`;
  if (isUpdate && model.keyColumns.includes(column) && writable?.value !== true)
    return "This field is part of the record's key, and no rule makes it writable.";
  if (writable?.value === false) return `${theRole} may not write this field, by ${rule(writable, "field")}.`;
  if (listed?.value.includes(column.name) === false)
    return `${theRole} may not write this field, which is not among the writable fields in ${rule(listed)}.`;
  if (!column.privileges[isUpdate ? "update" : "insert"]) return "Louver's database account may not write this column.";
  return undefined;
}

/** SQLite numbers every integer key by default, also one that must be given because it refers to another row. */
function isMadeByDatabase({ table }: Model, column: Column): boolean {
  if (column.generated !== "by_default") return column.generated === "always";
  return !table.foreignKeys.some((foreignKey) => foreignKey.columns.includes(column.name));
}
