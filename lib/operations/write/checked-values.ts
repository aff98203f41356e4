import type { StoredRow } from "../../db/statements/selection.ts";
import type { ColumnValues } from "../../db/statements/write-rows.ts";
import type { Column } from "../../policy/catalogue.ts";
import { isReadInClear } from "../../policy/grant.ts";
import { MASK_REFUSED } from "../../policy/masking.ts";
import { ForbiddenPart, NO_SUCH_PART, patchParts, WHOLE_VALUE_NEEDED } from "../../policy/parts/patch-parts.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import { addedUnknownPaths } from "../../views/apply-patch.ts";
import { REQUIRED_MESSAGE } from "../../views/check-field.ts";
import type { FieldKind } from "../../views/field.ts";
import { fieldSchema } from "../../views/field-schema.ts";
import { isJsonValue, type JsonValue } from "../../views/json.ts";
import { buildsOnPresentValue, mergePatch, operatorOf, PatchError } from "../../views/merge.ts";
import { LouverError } from "../../wire/errors.ts";
import { isRequiredOnCreate } from "../describe/field-specs.ts";
import { fieldErrors } from "../field-errors.ts";
import type { Run } from "../record-operation.ts";
import { holdsMask } from "./holds-mask.ts";
import { modelProblems, type Problem } from "./project-rules.ts";

const COUNTABLE = new Set<FieldKind>(["integer", "decimal", "float", "json"]);

/**
 * Merges each patch into the row, or into nothing on create, and checks the results. Other fields are not
 * checked, so that an old row that breaks a newer rule can still be edited. Nor are those that a restore has filled.
 */
export function checkedValues(
  run: Run,
  patches: Map<FieldAccess, JsonValue>,
  row?: StoredRow,
  restored?: ColumnValues,
): Map<Column, JsonValue> {
  const values = new Map<Column, JsonValue>();
  const problems: Problem[] = [];
  for (const field of run.grant.fields.values()) {
    if (restored?.has(field.column)) continue;
    const given = patches.get(field);
    const patch = row || (given !== undefined && operatorOf(given) !== "$unset") ? given : modelDefault(field);
    if (patch === undefined) {
      if (!row && field.views.create && isRequiredOnCreate(field)) problems.push([field.name, REQUIRED_MESSAGE]);
      continue;
    }
    const checked = checkPatch(run, field, patch, row);
    if ("problems" in checked) problems.push(...checked.problems);
    else values.set(field.column, checked.value);
  }
  if (problems.length > 0) throw fieldErrors(problems);
  return values;
}

function modelDefault({ settings, views }: FieldAccess): JsonValue | undefined {
  const value = views.create ? settings.schema?.safeParse(undefined).data : undefined;
  return isJsonValue(value) ? { $set: value } : undefined;
}

function checkPatch(
  run: Run,
  field: FieldAccess,
  patch: JsonValue,
  row: StoredRow | undefined,
): { value: JsonValue } | { problems: Problem[] } {
  const refused = (problem: string): { problems: Problem[] } => ({ problems: [[field.name, problem]] });
  const stored = row?.value(field.column);
  let merged: JsonValue;
  try {
    merged = applied(run, field, stored, patch);
    // A part that the model lacks is refused like one that is denied.
    const [unknown] = field.settings.schema ? addedUnknownPaths(field.settings.schema, stored, merged) : [];
    if (unknown) throw new ForbiddenPart(NO_SUCH_PART, unknown);
  } catch (error) {
    if (!(error instanceof PatchError)) throw error;
    const name = [field.name, ...error.path].join(".");
    if (!(error instanceof ForbiddenPart)) return { problems: [[name, error.message]] };
    throw new LouverError("FIELD_NOT_ALLOWED", `"${name}" can't be written. ${error.message}`, {
      field: name,
      part: true,
    });
  }
  if (field.required && (merged === null || (typeof merged === "string" && merged.trim() === "")))
    return refused(REQUIRED_MESSAGE);
  if (holdsMask(run, field, patch, row)) return refused(MASK_REFUSED);
  const parsed = fieldSchema(field.column).safeParse(merged);
  if (!parsed.success) return refused(parsed.error.issues[0]?.message ?? "");
  const problems = modelProblems(field, stored, parsed.data, patch);
  return problems.length > 0 ? { problems } : { value: parsed.data };
}

/** `stored` is undefined on create. */
function applied({ context }: Run, field: FieldAccess, stored: JsonValue | undefined, patch: JsonValue): JsonValue {
  const write = stored === undefined ? "create" : "update";
  if (field.parts) return patchParts({ write, keyring: context.services.keyring }, field.parts.whole, stored, patch);
  const operator = operatorOf(patch);
  if ((operator === "$increment" || operator === "$decrement") && !COUNTABLE.has(field.column.type.kind)) {
    throw new PatchError(`${operator} needs a number field.`, []);
  }
  // Whether such a patch succeeds depends on the present value.
  if (write === "update" && !isReadInClear(field) && buildsOnPresentValue(patch))
    throw new PatchError(WHOLE_VALUE_NEEDED, []);
  return mergePatch(stored, patch) ?? null;
}
