import type { AuditEntry } from "../../audit/entry.ts";
import { groupBy } from "../../db/group-by.ts";
import type { StoredRow } from "../../db/statements/selection.ts";
import { deleteRow, keyCellsOf } from "../../db/statements/write-rows.ts";
import { needsApproval } from "../approvals/permit.ts";
import { rowRun, unreadEntry } from "../bulk/row-run.ts";
import { storeEntries } from "../record-event.ts";
import { keyForCaller, plainKey } from "../record-key.ts";
import type { Run } from "../record-operation.ts";
import { assertMayWrite, assertReasonGiven } from "../write/assert-may-write.ts";
import { noteChange } from "../write/note-change.ts";
import { readBack } from "../write/written-row.ts";
import { followKeys, type Reach, type Reached } from "./follow-keys.ts";
import { writeThrough } from "./obstacles.ts";
import { blockedBy, NeedsBatch, tooMany } from "./refusals.ts";
import { blockersOf, overLimit } from "./summarise.ts";

export interface Cascading {
  reason?: string;
  /** By model, how many rows the request's earlier deletes have reached. It is kept up to date. */
  reached?: Map<string, number>;
}

/** Deletes a locked row, if the role could itself do all that its foreign keys will, and records each row that they touch. */
export async function deleteWithCascade(run: Run, row: StoredRow, { reason, reached }: Cascading): Promise<void> {
  const reach = await followKeys(run, [row], "delete");
  assertAllowed(run, reach, { reason, reached });
  await deleteRow(run.store, run.grant.model, row);
  if (reach.rows.length === 0) return noteChange(run, { before: row });

  // An approval holds for the same writes in the same order.
  const byRow = [...groupBy(reach.rows, ({ name }) => name)].sort(([left], [right]) => (left < right ? -1 : 1));
  const changes = [];
  for (const [, [first, ...others]] of byRow) {
    if (!first) continue;
    const isGone = writeThrough(first.relation) === "delete";
    const cells = keyCellsOf(first.grant.model, first.row);
    const after = isGone ? undefined : await readBack({ ...run, grant: first.grant }, cells);
    changes.push({ ...first, after, fields: after && linkFields([first, ...others]) });
  }

  noteChange(run, { before: row });
  const entries = changes.map(({ grant, row: before, after, fields }): AuditEntry => {
    const { model } = grant;
    const key = keyForCaller(run.context.services.keyring, grant, plainKey(model, keyCellsOf(model, before)) ?? "");
    const write = after ? "update" : "delete";
    const child = rowRun({ ...run, grant }, write, { key, reason });
    assertMayWrite(child, write);
    child.trail.noteInputs({ cascaded: true });
    noteChange(child, { before, after }, fields);
    reached?.set(model.name, (reached.get(model.name) ?? 0) + 1);
    return unreadEntry(child);
  });
  if (!run.session) throw new Error("A delete was run outside a transaction.");
  await storeEntries(run.context.services, entries, run.session);
}

function assertAllowed(run: Run, reach: Reach, { reason, reached }: Cascading): void {
  const blockers = blockersOf(reach);
  if (blockers.length > 0) throw blockedBy(blockers);
  const [excess] = overLimit(reach, reached);
  if (excess) throw tooMany(excess);
  if (reach.touchesUnseen) throw blockedBy([]);
  for (const { grant } of reach.rows) assertReasonGiven({ ...run, grant }, reason);
  const asks = ({ grant, relation }: Reached): boolean =>
    needsApproval(run, "delete") || needsApproval({ ...run, grant }, writeThrough(relation));
  if (reach.rows.some(asks)) throw new NeedsBatch();
}

function linkFields(reached: Reached[]): string[] {
  return [...new Set(reached.flatMap(({ relation }) => relation.foreignKey.columns))];
}
