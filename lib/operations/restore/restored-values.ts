// What a create that names a delete takes from that delete's audit record.
import { countRows } from "../../db/statements/select-rows.ts";
import type { ColumnValues } from "../../db/statements/write-rows.ts";
import type { Column } from "../../policy/catalogue.ts";
import { allOf, equals } from "../../policy/predicate.ts";
import { REQUIRED_MESSAGE } from "../../views/check-field.ts";
import { fieldSchema } from "../../views/field-schema.ts";
import type { JsonObject, JsonValue } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import { fieldErrors } from "../field-errors.ts";
import type { Run } from "../record-operation.ts";
import type { Problem } from "../write/project-rules.ts";
import { findDeletion } from "./find-deletion.ts";
import { recordedRow } from "./recorded-row.ts";

const KEY_TAKEN = "Another record has this one's key now, or it has been restored already.";

/** The old values of the columns that `data` leaves alone. They never pass through the caller, who could not write them all. */
export async function restoredValues(run: Run, deletionId: string, data: JsonObject): Promise<ColumnValues> {
  const { grant } = run;
  const recorded = recordedRow(run, await findDeletion(run, { id: deletionId }));
  // Under another key, one deletion would vouch for any number of new rows.
  const givenKey = grant.model.keyColumns.find(({ name }) => Object.hasOwn(data, name));
  if (givenKey) {
    const message = `"${givenKey.name}" can't be written. A restored record keeps its old key.`;
    throw new LouverError("FIELD_NOT_ALLOWED", message, { field: givenKey.name });
  }

  const values = new Map<Column, JsonValue>();
  const problems: Problem[] = [];
  for (const [column, value] of recorded) {
    if (Object.hasOwn(data, column.name)) continue;
    const field = grant.fields.get(column.name);
    const isBlank = value === null || (typeof value === "string" && value.trim() === "");
    // The column's type, or the policy, may have changed since.
    const parsed = fieldSchema(column).safeParse(value);
    if (isBlank && field?.required && field.views.create) problems.push([column.name, REQUIRED_MESSAGE]);
    else if (parsed.success) values.set(column, parsed.data);
    else problems.push([column.name, `Its old value does not fit. ${parsed.error.issues[0]?.message}`]);
  }
  if (problems.length > 0) throw fieldErrors(problems);
  return values;
}

export async function assertKeyIsFree(run: Run, values: ColumnValues): Promise<void> {
  if (await isKeyTaken(run, values)) throw new LouverError("CONFLICT", KEY_TAKEN);
}

/** Like the table's own constraint, this looks past the role's scope. */
export async function isKeyTaken({ grant: { model }, store }: Run, values: ColumnValues): Promise<boolean> {
  if (!model.keyColumns.every((column) => values.has(column))) return false;
  const where = allOf(model.keyColumns.map((column) => equals(column, values.get(column) ?? null)));
  return (await countRows(store, { table: model.table, where }, 1)) > 0;
}
