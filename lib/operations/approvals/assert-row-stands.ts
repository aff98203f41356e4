import type { Session } from "../../db/database.ts";
import type { StoredRow } from "../../db/statements/selection.ts";
import { LouverError } from "../../wire/errors.ts";
import { grantFor } from "../grant.ts";
import { keyForCaller } from "../record-key.ts";
import { openRun } from "../record-operation.ts";
import { findWholeRow, lockRow } from "../write/written-row.ts";
import type { Closing } from "./decide.ts";
import { Obstacle } from "./failures.ts";
import type { ApprovalKind } from "./kinds.ts";
import { rowDigestOf } from "./snapshot.ts";

/** Locks the row as the approver, who must be able to see it at this moment. */
export async function assertRowStands(
  closing: Closing,
  kind: Pick<ApprovalKind, "needsUnchangedRow">,
  session: Session,
): Promise<void> {
  const { context, trail, approval } = closing;
  const { key, rowDigest } = approval.subject;
  if (key === null) return;
  const { keyring } = context.services;
  const grant = grantFor(context, approval.model);
  // A lock needs the right to update, which the database account may lack where nothing is written.
  const find = kind.needsUnchangedRow ? lockRow : findWholeRow;
  const row = await find(openRun(context, grant, trail, session), keyForCaller(keyring, grant, key)).catch(
    (error: unknown): StoredRow => {
      throw error instanceof LouverError && error.code === "NOT_FOUND" ? new Obstacle("row_changed") : error;
    },
  );
  if (kind.needsUnchangedRow && rowDigestOf(keyring, grant.model, row) !== rowDigest) throw new Obstacle("row_changed");
}
