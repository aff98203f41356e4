// Each write as a step. Its `commit` chooses the transaction: one of its own, a rehearsal, or an approval's.
import { DatabaseFault } from "../../db/fault.ts";
import type { StoredRow } from "../../db/statements/selection.ts";
import {
  type ColumnValues,
  insertRow,
  insertTrialRow,
  reinsertRow,
  updateRow,
} from "../../db/statements/write-rows.ts";
import { deletedValues } from "../../policy/soft-delete.ts";
import type { CreateBody, RecordRow, UpdateBody } from "../../wire/records.ts";
import { usePermit } from "../approvals/permit.ts";
import { type Cascading, deleteWithCascade } from "../cascade/delete-with-cascade.ts";
import { blockedDelete } from "../cascade/refusals.ts";
import type { CommitRun, Run } from "../record-operation.ts";
import { assertKeyIsFree, restoredValues } from "../restore/restored-values.ts";
import { undelete } from "../restore/undelete.ts";
import { assertMayWrite, assertReasonGiven, writableFields } from "./assert-may-write.ts";
import { assertUnchanged, resolveExpected } from "./assert-unchanged.ts";
import { checkReferences } from "./check-references.ts";
import { checkedValues } from "./checked-values.ts";
import { explainRefusal } from "./explain-refusal.ts";
import { type Change, noteChange } from "./note-change.ts";
import { checkWrittenRow } from "./project-rules.ts";
import { suppliedValues, withoutScopeValues } from "./supplied-values.ts";
import { lockRow, readBack, replyWith } from "./written-row.ts";

export interface Written extends Change {
  reply: RecordRow;
}

const replyOf = ({ reply }: Written): RecordRow => reply;
const noReply = (): null => null;

/** `numbers` are checked values for key columns that the database would otherwise number. */
export async function createStep(
  run: Run,
  request: CreateBody,
  commit: CommitRun,
  numbers?: ColumnValues,
): Promise<Written> {
  const { data, reason, restores } = request;
  const { grant } = run;
  assertMayWrite(run, "create");
  usePermit(run, "create");
  const patches = writableFields(grant, "create", withoutScopeValues(grant, data));
  const undeleted = await undelete(run, request, commit);
  if (undeleted) return undeleted;
  const restored = restores === undefined ? undefined : await restoredValues(run, restores, data);
  const given = new Map([...(restored ?? numbers ?? []), ...checkedValues(run, patches, undefined, restored)]);
  assertReasonGiven(run, reason);
  const supplied = suppliedValues(run, "create", restored);
  const written = [...Object.keys(data), ...[...((restored ?? numbers)?.keys() ?? [])].map(({ name }) => name)];

  return commit(async (writing) => {
    if (restored) await assertKeyIsFree(writing, restored);
    await checkReferences(writing, given, supplied);
    const insert = writing.isRehearsal ? insertTrialRow : restored || numbers?.size ? reinsertRow : insertRow;
    const key = await insert(writing.store, grant.model, new Map([...given, ...supplied]));
    const after = await readBack(writing, key);
    await checkWrittenRow(writing, data, after);
    noteChange(writing, { after }, written);
    return { after, reply: replyWith(writing, "create_result", after) };
  }, replyOf).catch((error: unknown) => Promise.reject(explainRefusal(grant, written, error)));
}

export async function updateStep(run: Run, request: UpdateBody & { key: string }, commit: CommitRun): Promise<Written> {
  const { key, data, expected = {}, reason } = request;
  const { grant } = run;
  assertMayWrite(run, "update");
  const patches = writableFields(grant, "update", data);
  if (patches.size > 0) usePermit(run, "update");
  const expectations = resolveExpected(grant, expected, data);
  assertReasonGiven(run, reason);

  return commit(async (writing): Promise<Written> => {
    const before = await lockRow(writing, key);
    assertUnchanged(writing, expectations, before);
    if (patches.size === 0) return { reply: replyWith(writing, "load", before) };
    const given = checkedValues(writing, patches, before);
    const supplied = suppliedValues(writing, "update");
    await checkReferences(writing, given, supplied, before);
    const after = await readBack(
      writing,
      await updateRow(writing.store, grant.model, before, new Map([...given, ...supplied])),
    );
    await checkWrittenRow(writing, data, after, before);
    noteChange(writing, { before, after }, Object.keys(data));
    return { before, after, reply: replyWith(writing, "load", after) };
  }, replyOf).catch((error: unknown) => Promise.reject(explainRefusal(grant, Object.keys(data), error)));
}

export async function deleteStep(run: Run, request: Cascading & { key: string }, commit: CommitRun): Promise<Change> {
  assertMayWrite(run, "delete");
  usePermit(run, "delete");
  assertReasonGiven(run, request.reason);

  const { model } = run.grant;
  let before: StoredRow | undefined;
  try {
    return await commit(async (writing) => {
      before = await lockRow(writing, request.key);
      if (model.softDelete) {
        await updateRow(writing.store, model, before, deletedValues(model.softDelete));
        noteChange(writing, { before });
      } else {
        await deleteWithCascade(writing, before, request);
      }
      return { before };
    }, noReply);
  } catch (error) {
    const isBlocked = error instanceof DatabaseFault && error.kind === "foreign_key";
    throw isBlocked && before ? await blockedDelete(run, before) : explainRefusal(run.grant, [], error);
  }
}
