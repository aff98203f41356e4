import type { AuditEntry } from "../../audit/entry.ts";
import type { Column } from "../../policy/catalogue.ts";
import type { Grant } from "../../policy/grant.ts";
import { holdsForEveryRow } from "../../policy/predicate.ts";
import { isJsonObject, type JsonObject, type JsonValue } from "../../views/json.ts";
import { checkValue } from "../../views/value-rules.ts";
import type { ImportChange } from "../../wire/imports.ts";
import { withPermit } from "../approvals/permit.ts";
import { rowRun, unreadEntry } from "../bulk/row-run.ts";
import { fieldErrors } from "../field-errors.ts";
import type { Run } from "../record-operation.ts";
import { createStep, updateStep } from "../write/steps.ts";

/** A patch of the record with this key, or else a new record. */
export type RowWrite = { key: string | null; data: JsonObject };

export function rowWriteOf(key: string | null, changes: ImportChange[]): RowWrite {
  // A cell holds a whole value, which must be neither merged nor read as an operator.
  const whole = (value: JsonValue): JsonValue => (isJsonObject(value) ? { $set: value } : value);
  return { key, data: Object.fromEntries(changes.map((change) => [change.field, whole(change.new)])) };
}

/** Gives the record's key and the write's audit record. */
export async function writeRow(
  run: Run,
  { key, data }: RowWrite,
  reason: string | undefined,
): Promise<{ key: string | null; entry: AuditEntry }> {
  const kind = key === null ? "create" : "update";
  const own = rowRun(run, kind, { key: key ?? undefined, data, reason });
  const row = run.isRehearsal ? withPermit(own, kind) : own;
  const { reply } = await (key === null
    ? createNumbered(row, data, reason)
    : updateStep(row, { key, data, reason }, (write) => write(row)));
  return { key: reply.key, entry: unreadEntry(row) };
}

function createNumbered(run: Run, given: JsonObject, reason: string | undefined): ReturnType<typeof createStep> {
  const numbers = new Map<Column, JsonValue>();
  const data = Object.entries(given).filter(([name, value]) => {
    const column = numberedKey(run.grant, name);
    if (column) numbers.set(column, checkedNumber(run.grant, column, value));
    return !column;
  });
  return createStep(run, { data: Object.fromEntries(data), reason }, (write) => write(run), numbers);
}

/** A key column that the database numbers, which a form never sends and a file may. */
function numberedKey({ fields, model }: Grant, name: string): Column | undefined {
  const field = fields.get(name);
  if (field?.action !== "allow" || !field.views.load || field.views.create) return undefined;
  return field.column.generated && model.keyColumns.includes(field.column) ? field.column : undefined;
}

function checkedNumber({ rows }: Grant, column: Column, value: JsonValue): JsonValue {
  // Whether the number is free would tell of rows that the role can't see.
  const mayChoose = holdsForEveryRow(rows) && column.generated === "by_default" && column.privileges.insert;
  const problem = "No record that you can see has this key. Leave the cell empty, and a new record gets one.";
  const checked = mayChoose ? checkValue(column.type, value) : { problem };
  if ("value" in checked) return checked.value;
  throw fieldErrors([[column.name, checked.problem]]);
}
