import { DatabaseFault } from "../../db/fault.ts";
import { type CellQuery, selectByCells } from "../../db/statements/select-rows.ts";
import type { StoredRow } from "../../db/statements/selection.ts";
import { LouverError } from "../../wire/errors.ts";
import { keyCells } from "../record-key.ts";
import type { Run } from "../record-operation.ts";

type Reader = Pick<Run, "context" | "grant" | "store">;
export type Reading = Pick<CellQuery, "selection" | "lock">;

/** The row with this key. One outside the caller's scope is `NOT_FOUND`, like one that does not exist. */
export async function findRow(run: Reader, key: string, reading: Reading): Promise<StoredRow> {
  const row = await rowByKey(run, key, reading);
  if (!row) throw new LouverError("NOT_FOUND", `No record of ${run.grant.model.name} that you can see has this key.`);
  return row;
}

export async function rowByKey(
  { context, grant, store }: Reader,
  key: string,
  reading: Reading,
): Promise<StoredRow | undefined> {
  const { table, keyColumns: columns } = grant.model;
  const cells = keyCells(context.services.keyring, grant, key);
  // PostgreSQL would read bytes as the column type's binary form, and call a short one a broken protocol.
  const hasStrayBytes = cells?.some((cell, at) => cell instanceof Uint8Array && columns[at]?.type.kind !== "binary");
  if (hasStrayBytes && store.dialect.name === "postgres") return undefined;
  return cells && selectByCells(store, { ...reading, table, columns, cells, where: grant.rows }).catch(ignoreBadKey);
}

/** No row has a key that its column's type can't hold. */
function ignoreBadKey(error: unknown): undefined {
  if (error instanceof DatabaseFault && error.kind === "bad_value") return undefined;
  throw error;
}
