import type { Cell } from "../../db/database.ts";
import { selectByCells } from "../../db/statements/select-rows.ts";
import { Selection, type StoredRow } from "../../db/statements/selection.ts";
import { keyCellsOf } from "../../db/statements/write-rows.ts";
import type { Model } from "../../policy/policy.ts";
import { remembered } from "../../policy/remembered.ts";
import { LouverError } from "../../wire/errors.ts";
import type { RecordRow } from "../../wire/records.ts";
import { findRow } from "../read/find-row.ts";
import { presentValues } from "../read/present-values.ts";
import { keyForCaller, plainKey } from "../record-key.ts";
import type { Run } from "../record-operation.ts";

// A write reads the whole row, for its audit record.
export const everyColumn = remembered((model: Model) =>
  new Selection().whole(model.table.columns.filter((column) => column.privileges.select)),
);

export function lockRow(run: Run, key: string): Promise<StoredRow> {
  return findWholeRow(run, key, { lock: true });
}

export async function findWholeRow(run: Run, key: string, { lock = false } = {}): Promise<StoredRow> {
  const { model } = run.grant;
  const row = await findRow(run, key, { selection: everyColumn(model), lock });
  run.trail.noteRows(model, [plainKey(model, keyCellsOf(model, row))]);
  return row;
}

/** The row as defaults and triggers left it. It must still be within the writer's reach. */
export async function readBack({ grant, store }: Run, cells: Cell[]): Promise<StoredRow> {
  const { model, rows: where } = grant;
  const query = { table: model.table, where, selection: everyColumn(model), columns: model.keyColumns, cells };
  const row = await selectByCells(store, query);
  if (row) return row;
  throw cells.includes(null)
    ? new LouverError("VALIDATION_ERROR", "Give a value for each field of the record's key.", { fields: {} })
    : new LouverError("FORBIDDEN", "This change would put the record outside what your role can reach.");
}

export function replyWith({ context, grant, trail }: Run, view: "load" | "create_result", row: StoredRow): RecordRow {
  const { keyring } = context.services;
  const fields = [...grant.fields.values()].filter((field) => field.views[view]);
  const key = plainKey(grant.model, keyCellsOf(grant.model, row));
  trail.noteFields(grant.model, fields);
  return {
    key: key === null ? null : keyForCaller(keyring, grant, key),
    values: presentValues(context.services, fields, row, view),
  };
}
