import type { StoredRow } from "../../db/statements/selection.ts";
import type { Column } from "../../policy/catalogue.ts";
import { isReadInClear } from "../../policy/grant.ts";
import { looksMasked } from "../../policy/masking.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import type { FieldKind } from "../../views/field.ts";
import { fieldSchema, REQUIRED_MESSAGE } from "../../views/field-schema.ts";
import { isJsonObject, type JsonValue } from "../../views/json.ts";
import { mergePatch, operatorOf, PatchError } from "../../views/merge.ts";
import type { Checked } from "../../views/value-rules.ts";
import { isRequiredOnCreate } from "../describe/field-specs.ts";
import { fieldErrors } from "../field-errors.ts";
import { presentValue } from "../read/present-values.ts";
import type { Run } from "../record-operation.ts";

const COUNTABLE = new Set<FieldKind>(["integer", "decimal", "float", "json"]);

/**
 * Merges each patch into the row, or into nothing on create, and checks the results. Other fields are not
 * checked, so that an old row that breaks a newer rule can still be edited.
 */
export function checkedValues(run: Run, patches: Map<FieldAccess, JsonValue>, row?: StoredRow): Map<Column, JsonValue> {
  const values = new Map<Column, JsonValue>();
  const problems = new Map<string, string>();
  for (const field of run.grant.fields.values()) {
    const patch = patches.get(field);
    if (patch === undefined || (!row && operatorOf(patch) === "$unset")) {
      if (!row && field.views.create && isRequiredOnCreate(field)) problems.set(field.name, REQUIRED_MESSAGE);
      continue;
    }
    const checked = checkPatch(run, field, patch, row);
    if ("problem" in checked) problems.set(field.name, checked.problem);
    else values.set(field.column, checked.value);
  }
  if (problems.size > 0) throw fieldErrors(problems);
  return values;
}

function checkPatch(run: Run, field: FieldAccess, patch: JsonValue, row: StoredRow | undefined): Checked {
  const { type, nullable } = field.column;
  const operator = operatorOf(patch);
  if ((operator === "$increment" || operator === "$decrement") && !COUNTABLE.has(type.kind)) {
    return { problem: `${operator} needs a number field.` };
  }
  // Whether such a patch succeeds depends on the present value.
  if (row && !isReadInClear(field) && buildsOnPresentValue(patch)) {
    return { problem: "Give a whole new value, since you can't see the present one." };
  }
  let merged: JsonValue;
  try {
    merged = mergePatch(row?.value(field.column), patch) ?? null;
  } catch (error) {
    if (!(error instanceof PatchError)) throw error;
    return { problem: `${error.path.length > 0 ? `At ${error.path.join(".")}: ` : ""}${error.message}` };
  }
  if (field.required && (merged === null || (typeof merged === "string" && merged.trim() === ""))) {
    return { problem: REQUIRED_MESSAGE };
  }
  if (isMask(run, field, merged, row)) return { problem: "This is a mask, not a value. Enter the real value." };
  const parsed = fieldSchema({ type, nullable }).safeParse(merged);
  return parsed.success ? { value: parsed.data } : { problem: parsed.error.issues[0]?.message ?? "" };
}

function buildsOnPresentValue(patch: JsonValue): boolean {
  const operator = operatorOf(patch);
  if (operator) return operator !== "$set" && operator !== "$unset";
  return isJsonObject(patch) && Object.values(patch).some(buildsOnPresentValue);
}

/** Any role's mask counts, since it may have been copied from their screen. */
function isMask({ context, grant }: Run, field: FieldAccess, value: JsonValue, row: StoredRow | undefined): boolean {
  const { policy, services } = context;
  if (typeof value !== "string" || !policy.protectedFields(grant.model).has(field.name)) return false;
  if (row && field.action === "hash" && field.views.load && value === presentValue(services.keyring, field, row))
    return true;
  const patterns = [...policy.roles.keys()].flatMap(
    (role) => policy.accessTo(role, grant.model.name)?.fields.get(field.name)?.maskPattern ?? [],
  );
  return looksMasked(value, patterns);
}
