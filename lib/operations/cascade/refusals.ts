// Why a delete did not happen. These name only models and rows that the role can see.
import type { StoredRow } from "../../db/statements/selection.ts";
import type { JsonObject } from "../../views/json.ts";
import type { BlockingRecords } from "../../wire/delete-preview.ts";
import { LouverError } from "../../wire/errors.ts";
import { Obstacle } from "../approvals/failures.ts";
import type { Run } from "../record-operation.ts";
import { followKeys } from "./follow-keys.ts";
import { blockersOf, type Excess } from "./summarise.ts";

/** Only a batch can ask for other rows too. A request that was approved for its row alone fails with this. */
export class NeedsBatch extends Obstacle {
  constructor() {
    super("writes_changed");
  }
}

/** The same words serve whether the rows in the way are hidden by a scope, a row policy or their model. */
export function blockedBy(blockers: BlockingRecords[]): LouverError {
  const message = "Other records refer to this one, so it can't be deleted. Delete or change those first.";
  const listed = blockers.map(({ model, label, filters, why }) => ({ model, label, filters: filters ?? [], why }));
  return new LouverError("CONFLICT", message, { blocked_by: listed as unknown as JsonObject[] });
}

/** For a delete that the database refused. Call it after the rollback. */
export async function blockedDelete(run: Run, row: StoredRow): Promise<LouverError> {
  return blockedBy(blockersOf(await followKeys(run, [row], "preview")));
}

export function tooMany({ label, allowed }: Excess): LouverError {
  const message = `This would also reach more records of ${label} than the ${allowed} that max_affected_rows allows. Nothing was changed.`;
  return new LouverError("MAX_AFFECTED_ROWS_EXCEEDED", message, { limit: "max_affected_rows", allowed });
}
