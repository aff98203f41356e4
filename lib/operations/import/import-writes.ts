// An import that needs approval is asked for, and later made, as the list of its writes. The file is not kept.
import type { AuditEntry } from "../../audit/entry.ts";
import type { JsonObject } from "../../views/json.ts";
import type { ApprovalReply } from "../../wire/approvals.ts";
import { runBatch } from "../approvals/run-batch.ts";
import { audited, type Commit } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { grantFor } from "../grant.ts";
import { storeEntries } from "../record-event.ts";
import { openRun, type Run } from "../record-operation.ts";
import { type RowWrite, writeRow } from "./write-row.ts";

export const IMPORT = { tool: "import", action: "import" } as const;

type ImportWrites = { model: string; reason?: string; writes: RowWrite[] };

export function runImportWrites(
  { context, grant, trail }: Run,
  commit: Commit,
  request: ImportWrites,
): Promise<ApprovalReply | undefined> {
  const { reason, writes } = request;
  return runBatch(
    { context, trail, commit },
    { tool: IMPORT.tool, arguments: request, reason },
    (batched, commitBatch) =>
      commitBatch(async (session) => {
        const run = openRun(batched, grant, trail, session);
        const entries: AuditEntry[] = [];
        for (const write of writes) entries.push((await writeRow(run, write, reason)).entry);
        await storeEntries(context.services, entries, session);
        trail.entry.row_count = writes.length;
        return undefined;
      }),
  );
}

/** `stored` is what `runImportWrites` put in the request, which no caller can write. */
export function applyApprovedImport(context: RunContext, stored: JsonObject): Promise<unknown> {
  const request = stored as ImportWrites;
  return audited(context, { ...IMPORT, model: request.model }, (trail, commit) => {
    trail.noteRequest({ model: request.model, reason: request.reason });
    const grant = grantFor(context, request.model);
    trail.noteGrant(grant);
    return runImportWrites(openRun(context, grant, trail), commit, request);
  });
}
