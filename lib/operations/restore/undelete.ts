// The restore of a soft-deleted row, which is still in its table and so needs nothing from the log but its key.
import type { AuditEntry } from "../../audit/entry.ts";
import type { StoredRow } from "../../db/statements/selection.ts";
import { updateRow } from "../../db/statements/write-rows.ts";
import type { Column } from "../../policy/catalogue.ts";
import { allOf } from "../../policy/predicate.ts";
import { liveRows, liveValues } from "../../policy/soft-delete.ts";
import type { JsonValue } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import type { CreateBody } from "../../wire/records.ts";
import { showKey } from "../audit/show-values.ts";
import { rowByKey } from "../read/find-row.ts";
import type { CommitRun, Run } from "../record-operation.ts";
import { assertReasonGiven } from "../write/assert-may-write.ts";
import { checkReferences } from "../write/check-references.ts";
import { explainRefusal } from "../write/explain-refusal.ts";
import { noteChange } from "../write/note-change.ts";
import type { Written } from "../write/steps.ts";
import { everyColumn, readBack, replyWith } from "../write/written-row.ts";
import { findDeletion } from "./find-deletion.ts";
import { assertReadsWholeRow, storedColumns } from "./recorded-row.ts";

/** The row that this delete marked, if it is still marked and within the role's rules. */
export async function markedRow(run: Run, deletion: AuditEntry, { lock = false } = {}): Promise<StoredRow | undefined> {
  const { context, grant } = run;
  if (!grant.model.softDelete) return undefined;
  assertReadsWholeRow(grant);
  const key = showKey(context.services.keyring, grant, deletion.record_keys[0] ?? "") ?? "";
  const rows = allOf([grant.rowsWithDeleted, { kind: "fails", of: liveRows(grant.model) }]);
  return rowByKey({ ...run, grant: { ...grant, rows } }, key, { selection: everyColumn(grant.model), lock });
}

/** What the role will read of the row once it is back. */
export function valuesOnceBack({ grant }: Run, row: StoredRow): Map<Column, JsonValue> {
  const live = liveValues(grant.model);
  const loaded = storedColumns(grant).filter(({ name }) => grant.fields.get(name)?.views.load);
  return new Map(loaded.map((column) => [column, live.has(column) ? (live.get(column) ?? null) : row.value(column)]));
}

/** Undefined when there is no marked row, as when it has been purged since. The restore is then an insert. */
export async function undelete(run: Run, request: CreateBody, commit: CommitRun): Promise<Written | undefined> {
  const { grant } = run;
  if (!grant.model.softDelete || request.restores === undefined) return undefined;
  const deletion = await findDeletion(run, { id: request.restores });
  if (!(await markedRow(run, deletion))) return undefined;
  // Or a role that can't update could edit a row by deleting and restoring it.
  const [field] = Object.keys(request.data);
  if (field !== undefined) {
    const message = `"${field}" can't be written. A soft-deleted record comes back as it was.`;
    throw new LouverError("FIELD_NOT_ALLOWED", message, { field });
  }
  assertReasonGiven(run, request.reason);

  return commit(
    async (writing): Promise<Written> => {
      const marked = await markedRow(writing, deletion, { lock: true });
      if (!marked) throw new LouverError("CONFLICT", "It has been restored already.");
      await checkReferences(writing, valuesOnceBack(writing, marked), new Map(), marked);
      const after = await readBack(
        writing,
        await updateRow(writing.store, grant.model, marked, liveValues(grant.model)),
      );
      noteChange(writing, { after }, []);
      // Not the create's own view, whose values are shown only once.
      return { after, reply: replyWith(writing, "load", after) };
    },
    ({ reply }) => reply,
  ).catch((error: unknown) => Promise.reject(explainRefusal(grant, [], error)));
}
