import type { StoredRow } from "../../db/statements/selection.ts";
import { keyCellsOf } from "../../db/statements/write-rows.ts";
import type { Column } from "../../policy/catalogue.ts";
import { loadedParts } from "../../policy/parts/part-modes.ts";
import { appearsIn } from "../../views/access-modes.ts";
import { type JsonObject, jsonEqual, setOwn } from "../../views/json.ts";
import { batchOf } from "../approvals/batch.ts";
import { plainKey } from "../record-key.ts";
import type { Run } from "../record-operation.ts";
import { holdsSecret } from "../sanitise-inputs.ts";

/** An update's snapshots leave out a value larger than this that it did not change. */
const LARGEST_UNCHANGED_VALUE = 64 * 1024;

export interface Change {
  before?: StoredRow;
  after?: StoredRow;
}

/**
 * Puts a write's snapshots in its audit record, and the write in its batch. The snapshots hold the whole row, whatever
 * the writer may read of it. `fields` are those that the writer named.
 */
export function noteChange({ context, grant, trail }: Run, { before, after }: Change, fields?: string[]): void {
  const kind = !before ? "create" : after ? "update" : "delete";
  batchOf(context)?.writes.push({ kind, grant, fields, before, after });
  const { model } = grant;
  const { snapshots, keepsInSnapshots, isSecret } = context.policy.audit;
  const columns = model.table.columns.filter((column) => column.privileges.select);
  const changed = columns.filter((column) => !jsonEqual(before?.value(column) ?? null, after?.value(column) ?? null));
  // A reader who gets only a mask would learn from a value's absence that it is large and did not change.
  const isMasked = ({ name }: Column): boolean =>
    [...context.policy.roles.keys()]
      .map((role) => context.policy.accessTo(role, model.name)?.fields.get(name)?.action)
      .some((action) => action === "mask" || action === "partial");
  const isKept = (column: Column): boolean =>
    keepsInSnapshots(model, column.name) &&
    appearsIn("load", model.fieldSettings.get(column.name)?.modes ?? []) &&
    (changed.includes(column) || !isLarge(before, column) || isMasked(column));
  const isProtected = (column: Column, row: StoredRow): boolean =>
    context.policy.protectedFields(model).has(column.name) ||
    isSecret(column.name) ||
    holdsSecret(row.value(column), isSecret);

  for (const [side, row] of [
    ["before", before],
    ["after", after],
  ] as const) {
    if (!row || !snapshots) continue;
    const clear: JsonObject = {};
    const sealed: JsonObject = {};
    for (const column of columns.filter(isKept))
      setOwn(
        isProtected(column, row) ? sealed : clear,
        column.name,
        loadedParts(model.fieldSettings.get(column.name)?.parts, row.value(column)),
      );
    trail.entry[`${side}_snapshot`] = clear;
    if (Object.keys(sealed).length > 0) trail.entry.vault = { ...trail.entry.vault, [side]: sealed };
  }
  trail.entry.changed_fields = changed.map((column) => column.name);
  const keys = [before, after].flatMap((row) => (row ? [plainKey(model, keyCellsOf(model, row))] : []));
  trail.noteRows(model, [...new Set(keys)]);
  trail.entry.row_count = 1;
}

function isLarge(row: StoredRow | undefined, column: Column): boolean {
  const cell = row?.cell(column);
  return (typeof cell === "string" || cell instanceof Uint8Array) && cell.length > LARGEST_UNCHANGED_VALUE;
}
