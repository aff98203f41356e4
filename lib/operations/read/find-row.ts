import { DatabaseFault } from "../../db/fault.ts";
import { type CellQuery, selectByCells } from "../../db/statements/select-rows.ts";
import type { StoredRow } from "../../db/statements/selection.ts";
import { LouverError } from "../../wire/errors.ts";
import { keyCells } from "../record-key.ts";
import type { Run } from "../record-operation.ts";

/** The row with this key. One outside the caller's scope is `NOT_FOUND`, like one that does not exist. */
export async function findRow(
  run: Run,
  key: string,
  reading: Pick<CellQuery, "selection" | "lock">,
): Promise<StoredRow> {
  const { context, grant, store } = run;
  const { table, keyColumns: columns, name } = grant.model;
  const cells = keyCells(context.services.keyring, grant, key);
  const row =
    cells && (await selectByCells(store, { ...reading, table, columns, cells, where: grant.rows }).catch(ignoreBadKey));
  if (!row) throw new LouverError("NOT_FOUND", `No record of ${name} that you can see has this key.`);
  return row;
}

/** No row has a key that its column's type can't hold. */
function ignoreBadKey(error: unknown): undefined {
  if (error instanceof DatabaseFault && error.kind === "bad_value") return undefined;
  throw error;
}
