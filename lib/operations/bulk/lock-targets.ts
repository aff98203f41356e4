import { countRows, selectPage } from "../../db/statements/select-rows.ts";
import { Selection, type StoredRow } from "../../db/statements/selection.ts";
import { keyCellsOf } from "../../db/statements/write-rows.ts";
import { counted } from "../../views/labels.ts";
import type { BulkTarget } from "../../wire/bulk.ts";
import { LouverError } from "../../wire/errors.ts";
import { findRow, type Reading, rowByKey } from "../read/find-row.ts";
import { matchingRows } from "../read/matching-rows.ts";
import { keyForCaller, plainKey } from "../record-key.ts";
import type { Run } from "../record-operation.ts";

const MOST_COUNTED = 1_000_000;

export type Target = Omit<BulkTarget, "ids"> & { ids?: string[] };

/** The keys of a bulk write's records. They are locked as they are found, so that each still matches when it is written. */
export async function lockTargets(run: Run, target: Target): Promise<string[]> {
  const { expected_count: expected } = target;
  assertWithinCap(run, expected ?? 0);
  const selection = new Selection().whole(run.grant.model.keyColumns);
  const rows = await findTargets(run, target, { selection, lock: true });
  if (expected !== undefined && rows.length !== expected) {
    const isCut = rows.length > run.grant.access.maxAffectedRows;
    throw countChanged(
      expected,
      isCut ? await countRows(run.store, matchingRows(run, target), MOST_COUNTED) : rows.length,
    );
  }
  assertWithinCap(run, rows.length);
  const keys = rows.map((row) => keyOf(run, row));
  if (new Set(keys).size < keys.length) throw new LouverError("BAD_REQUEST", "Two of the ids name one record.");
  return keys;
}

export function findTargets(run: Run, target: Target, reading: Reading): Promise<StoredRow[]> {
  const { ids, expected_count: expected } = target;
  return ids ? findNamed(run, [...new Set(ids)], expected, reading) : findMatching(run, target, reading);
}

/** Adds to a refusal the record that met it. */
export function naming(key: string): (error: unknown) => never {
  return (error) => {
    throw error instanceof LouverError
      ? new LouverError(error.code, error.message, { ...error.details, record: key })
      : error;
  };
}

export function assertWithinCap({ grant }: Run, count: number): void {
  const allowed = grant.access.maxAffectedRows;
  if (count <= allowed) return;
  const message = `This would change more than the ${allowed} records that max_affected_rows allows. Nothing was changed.`;
  throw new LouverError("MAX_AFFECTED_ROWS_EXCEEDED", message, { limit: "max_affected_rows", allowed });
}

async function findNamed(
  run: Run,
  ids: string[],
  expected: number | undefined,
  reading: Reading,
): Promise<StoredRow[]> {
  assertWithinCap(run, ids.length);
  const rows: StoredRow[] = [];
  for (const id of ids) {
    const row = await (expected === undefined
      ? findRow(run, id, reading).catch(naming(id))
      : rowByKey(run, id, reading));
    if (row) rows.push(row);
  }
  return rows;
}

/** One more than the cap is enough to refuse. */
function findMatching(run: Run, target: Target, reading: Reading): Promise<StoredRow[]> {
  const { model, access } = run.grant;
  return selectPage(run.store, {
    ...matchingRows(run, target),
    ...reading,
    order: model.keyColumns.map((column) => ({ column, direction: "asc" })),
    position: { after: undefined, skip: 0 },
    limit: access.maxAffectedRows + 1,
  });
}

function keyOf({ context, grant }: Run, row: StoredRow): string {
  const key = plainKey(grant.model, keyCellsOf(grant.model, row));
  if (key !== null) return keyForCaller(context.services.keyring, grant, key);
  throw new LouverError("VALIDATION_ERROR", "One of these records has no key, so it can't be changed.", { fields: {} });
}

function countChanged(expected: number, count: number): LouverError {
  const message = `This was meant for ${counted(expected, "record")}, and would now reach ${count}. Nothing was changed.`;
  return new LouverError("CONFLICT", message, { count, expected_count: expected });
}
