// What one row of a file asks for. It compares with what the role sees, so its outcome tells no more than a read would.
import { selectPage } from "../../db/statements/select-rows.ts";
import type { StoredRow } from "../../db/statements/selection.ts";
import { keyCellsOf } from "../../db/statements/write-rows.ts";
import type { ImportCell, ImportRow } from "../../import/import-file.ts";
import { sameValue } from "../../import/same-value.ts";
import { looksHashed, looksMasked, MASK_REFUSED } from "../../policy/masking.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import { allOf, equals } from "../../policy/predicate.ts";
import type { JsonValue } from "../../views/json.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { checkValue } from "../../views/value-rules.ts";
import { LouverError } from "../../wire/errors.ts";
import type { ImportChange } from "../../wire/imports.ts";
import { fieldErrors } from "../field-errors.ts";
import { presentValue } from "../read/present-values.ts";
import { noSuchField } from "../read/resolve-field.ts";
import { keyForCaller, plainKey } from "../record-key.ts";
import type { Run } from "../record-operation.ts";
import { everyColumn } from "../write/written-row.ts";
import { isProtected } from "./import-fields.ts";

export interface RowPlan {
  /** The record that it matched, in the plain form and as the caller gets it. Undefined for a new one. */
  match: { plain: string; key: string } | undefined;
  changes: ImportChange[];
}

export function hasKey({ cells }: ImportRow, keyFields: FieldAccess[]): boolean {
  // The empty string can be a text key, or a part of one.
  const isGiven = (cell?: ImportCell): boolean =>
    Boolean(cell && (cell.text || ("value" in cell && cell.value === "")));
  return keyFields.length > 0 && keyFields.every(({ name }) => isGiven(cells.get(name)));
}

/** Throws a `VALIDATION_ERROR` for cells that can't be read. */
export async function planRow(run: Run, row: ImportRow, keyFields: FieldAccess[]): Promise<RowPlan> {
  if (row.problem) throw new LouverError("VALIDATION_ERROR", row.problem, { fields: {} });
  const { context, grant } = run;
  const stored = hasKey(row, keyFields) ? await lockMatch(run, row, keyFields) : undefined;
  const changes: ImportChange[] = [];
  const problems: [string, string][] = [];
  for (const [name, cell] of row.cells) {
    const field = grant.fields.get(name);
    if (!field) throw noSuchField(grant, name);
    if (stored && keyFields.includes(field)) continue;
    const old = stored && field.views.load ? presentValue(context.services, field, stored) : undefined;
    if (stored ? isUnchanged(field, cell, old) : isLeftToDefault(field, cell)) continue;
    if (isStrayMask(field, cell)) problems.push([name, MASK_REFUSED]);
    else if ("problem" in cell) problems.push([name, cell.problem]);
    else changes.push({ field: name, ...(old !== undefined && { old }), new: cell.value });
  }
  if (problems.length > 0) throw fieldErrors(problems);
  const plain = stored && plainKey(grant.model, keyCellsOf(grant.model, stored));
  return { match: plain ? { plain, key: keyForCaller(context.services.keyring, grant, plain) } : undefined, changes };
}

async function lockMatch(
  { grant, store }: Run,
  row: ImportRow,
  keyFields: FieldAccess[],
): Promise<StoredRow | undefined> {
  const matches = keyFields.map(({ name, column }) => {
    const cell = row.cells.get(name) ?? { problem: "This field is required." };
    const checked = "value" in cell ? checkValue(column.type, cell.value) : cell;
    if ("value" in checked) return equals(column, checked.value);
    throw fieldErrors([[name, checked.problem]]);
  });
  const { model } = grant;
  const [stored] = await selectPage(store, {
    table: model.table,
    where: allOf([grant.rows, ...matches]),
    selection: everyColumn(model),
    order: [],
    position: { after: undefined, skip: 0 },
    limit: 1,
    lock: true,
  });
  return stored;
}

function isUnchanged(field: FieldAccess, cell: ImportCell, shown: JsonValue | undefined): boolean {
  const { column } = field;
  // A spreadsheet saves the empty string as an empty cell, and nothing is shown of a write-only field.
  if (cell.text === null) return shown === undefined || shown === null || shown === "";
  if (shown === undefined || shown === null) return shown === null && "value" in cell && cell.value === null;
  const isClear = !isProtected(field);
  if (isClear && "value" in cell && sameValue(column.type, shown, cell.value)) return true;
  // A mask, or a stored value that does not fit its column's type.
  const isComparedAsText = !isClear || "problem" in cell || column.type.kind !== "json";
  const texts = typeof shown === "string" ? [shown] : [];
  if (column.type.kind === "json" || texts.length === 0) texts.push(stringifyJson(shown));
  return isComparedAsText && texts.includes(cell.text);
}

/**
 * The mask or hash of another record, or of an earlier value. A write knows a hash only when it is the record's present
 * one, and never sees a mask that does not fit the field's type.
 */
function isStrayMask(field: FieldAccess, cell: ImportCell): boolean {
  if (!isProtected(field) || cell.text === null) return false;
  const text = "value" in cell && typeof cell.value === "string" ? cell.value : cell.text;
  return field.action === "hash" ? looksHashed(text) : "problem" in cell && looksMasked(text, []);
}

function isLeftToDefault({ views, column }: FieldAccess, cell: ImportCell): boolean {
  return cell.text === null && !(views.create && column.nullable);
}
