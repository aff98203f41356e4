import { selectPage } from "../db/statements/select-rows.ts";
import { Selection } from "../db/statements/selection.ts";
import { keyCellsOf } from "../db/statements/write-rows.ts";
import { assertWithinBudget } from "../policy/budget.ts";
import type { JsonObject } from "../views/json.ts";
import type { ApprovalReply } from "../wire/approvals.ts";
import { LouverError } from "../wire/errors.ts";
import type { BulkUpdateReply, Filter, UpdateBody } from "../wire/records.ts";
import { runBatch } from "./approvals/run-batch.ts";
import { audited } from "./audited.ts";
import type { RunContext } from "./context.ts";
import { grantFor } from "./grant.ts";
import { matchingRows } from "./read/matching-rows.ts";
import { fieldFiltersOf } from "./read/resolve-filters.ts";
import { newEntry, storeEntry } from "./record-event.ts";
import { keyForCaller, plainKey } from "./record-key.ts";
import { openRun, type Run } from "./record-operation.ts";
import { bulkUpdateRequest, modelNamedBy, parseRequest } from "./requests.ts";
import { Trail } from "./trail.ts";
import { assertMayWrite, assertReasonGiven, writableFields } from "./write/assert-may-write.ts";
import { updateStep } from "./write/steps.ts";

const TOOL = "bulk_update";

/** One patch on many rows, all or none. Each row's change has an audit record of its own, as an update's has. */
export function bulkUpdate(context: RunContext, input: unknown): Promise<BulkUpdateReply | ApprovalReply> {
  return audited(context, { tool: TOOL, action: TOOL, model: modelNamedBy(input) }, (trail, commit) => {
    const { ids, ...request } = parseRequest(bulkUpdateRequest, input);
    trail.noteRequest(request);
    const grant = grantFor(context, request.model);
    trail.noteGrant(grant);
    assertMayUpdateMany(openRun(context, grant, trail), request);

    const call = { tool: TOOL, arguments: input as JsonObject, reason: request.reason };
    return runBatch({ context, trail, commit }, call, (batched, commitBatch) =>
      commitBatch(async (session) => {
        const run = openRun(batched, grant, trail, session);
        const keys = ids ? [...new Set(ids)] : await lockMatching(run, request.filters ?? []);
        assertWithinCap(run, keys.length);
        const written = new Set<string>();
        for (const key of keys) {
          const row = openRun(batched, grant, rowTrail(run, { ...request, key }), session);
          const { reply } = await updateStep(row, { ...request, key }, (write) => write(row)).catch(naming(key));
          if (written.has(reply.key ?? key)) throw new LouverError("BAD_REQUEST", "Two of the ids name one record.");
          written.add(reply.key ?? key);
          // The caller gets keys, and none of the row's values.
          await storeEntry(context.services, { ...row.trail.entry, fields_read: {}, fields_redacted: [] }, session);
        }
        trail.entry.row_count = written.size;
        return { count: written.size, keys: [...written] };
      }),
    );
  });
}

function assertMayUpdateMany(run: Run, { data, reason, filters = [] }: UpdateBody & { filters?: Filter[] }): void {
  assertMayWrite(run, "update");
  if (writableFields(run.grant, "update", data).size === 0)
    throw new LouverError("BAD_REQUEST", "data: Give a field to change.");
  assertReasonGiven(run, reason);
  assertWithinBudget(run.grant.access.role.budget, { filters: fieldFiltersOf(filters).length });
}

/** Locked as they are found, so that each still matches when it is written. One more than the cap is enough to refuse. */
async function lockMatching(run: Run, filters: Filter[]): Promise<string[]> {
  const { model, access } = run.grant;
  const rows = await selectPage(run.store, {
    ...matchingRows(run, { filters }),
    selection: new Selection().whole(model.keyColumns),
    order: model.keyColumns.map((column) => ({ column, direction: "asc" })),
    position: { after: undefined, skip: 0 },
    limit: access.maxAffectedRows + 1,
    lock: true,
  });
  return rows.map((row) => {
    const key = plainKey(model, keyCellsOf(model, row));
    if (key === null)
      throw new LouverError("VALIDATION_ERROR", "One of these records has no key, so it can't be changed.", {
        fields: {},
      });
    return keyForCaller(run.context.services.keyring, run.grant, key);
  });
}

function assertWithinCap({ grant }: Run, count: number): void {
  const allowed = grant.access.maxAffectedRows;
  if (count <= allowed) return;
  const message = `This would change more than the ${allowed} records that max_affected_rows allows. Nothing was changed.`;
  throw new LouverError("MAX_AFFECTED_ROWS_EXCEEDED", message, { limit: "max_affected_rows", allowed });
}

function rowTrail({ context, grant }: Run, { key, data, reason }: UpdateBody & { key: string }): Trail {
  const trail = new Trail(context, newEntry({ ...context, tool: TOOL, action: "update" }, context.policy.version));
  trail.noteRequest({ model: grant.model.name, key, data, reason });
  trail.noteGrant(grant);
  return trail;
}

function naming(key: string): (error: unknown) => never {
  return (error) => {
    throw error instanceof LouverError
      ? new LouverError(error.code, error.message, { ...error.details, record: key })
      : error;
  };
}
