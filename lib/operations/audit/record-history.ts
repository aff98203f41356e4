import type { StoredEntry } from "../../audit/audit-row.ts";
import type { RecordHistory } from "../../wire/record-audit.ts";
import type { RunContext } from "../context.ts";
import { fieldSpecs } from "../describe/field-specs.ts";
import { runOnModel } from "../record-operation.ts";
import { openCursor, sealCursor } from "./audit-cursor.ts";
import { recordHistoryRequest } from "./audit-request.ts";
import { noteSnapshots } from "./note-snapshots.ts";
import { type ReachedRecord, requireRecord } from "./record-in-reach.ts";
import { pageSize, readEntries, scanEntries } from "./scan-entries.ts";
import { showChanges } from "./show-change.ts";

const HISTORY = { tool: "record_history", action: "read", request: recordHistoryRequest } as const;

/** A record's successful writes, newest first, whichever tenant each writer had. It needs no section. */
export function recordHistory(context: RunContext, input: unknown): Promise<RecordHistory> {
  return runOnModel(context, HISTORY, input, async ({ grant, trail }, { model, key, limit, cursor }) => {
    const { keyring } = context.services;
    const size = pageSize(context, limit);
    const record = await requireRecord(context, grant, key);
    trail.noteRows(grant.model, [record.plain]);

    const question = { history: model, key };
    const olderThan = cursor ? openCursor(keyring, question, cursor) : undefined;
    const filter = { record: record.writes, ...record.span, olderThan };
    const isOfThisRow = sinceItsCreation(context, record);
    const { kept, next } = await scanEntries(context, filter, size, (entries) =>
      showChanges(context, grant, entries, isOfThisRow),
    );
    const rows = kept.map(({ change }) => change);
    noteSnapshots(
      context,
      trail,
      rows.map((change) => ({ ...change, model, record_keys: [record.plain] })),
    );
    return {
      rows,
      next_cursor: next ? sealCursor(keyring, question, next) : null,
      fields: fieldSpecs(grant, "load"),
      deleted: record.isDeleted,
    };
  });
}

/** An earlier row with the same key may have been deleted outside Louver, which only the later create gives away. */
function sinceItsCreation(
  context: RunContext,
  { writes, span }: ReachedRecord,
): (entry: StoredEntry) => Promise<boolean> {
  let creates: Promise<StoredEntry[]> | undefined;
  return async (entry) => {
    creates ??= readEntries(context, { record: writes, ...span, action: "create" }, 1);
    const [created] = await creates;
    return !created || BigInt(entry.seq) >= BigInt(created.seq);
  };
}
