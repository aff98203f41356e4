import type { z } from "zod";
import type { AuditEntry } from "../../audit/entry.ts";
import { assertWithinBudget } from "../../policy/budget.ts";
import type { JsonObject } from "../../views/json.ts";
import type { ApprovalReply } from "../../wire/approvals.ts";
import type { BulkReply } from "../../wire/bulk.ts";
import { runBatch } from "../approvals/run-batch.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { grantFor } from "../grant.ts";
import { fieldFiltersOf } from "../read/resolve-filters.ts";
import { storeEntries } from "../record-event.ts";
import { openRun, type Run } from "../record-operation.ts";
import { modelNamedBy, parseRequest } from "../requests.ts";
import type { RecordRequest } from "../sanitise-inputs.ts";
import { assertReasonGiven } from "../write/assert-may-write.ts";
import { lockTargets, type Target } from "./lock-targets.ts";

export interface BulkOperation<Request> {
  tool: string;
  request: z.ZodType<Request>;
  assertAllowed(run: Run, request: Request): void;
  /** Gives the audit record of each row's change. */
  write(run: Run, keys: string[], request: Request): Promise<AuditEntry[]>;
}

/** Writes many records in one transaction, all or none. Where approval is needed, they are one request. */
export function runBulk<Request extends RecordRequest & Target>(
  context: RunContext,
  operation: BulkOperation<Request>,
  input: unknown,
): Promise<BulkReply | ApprovalReply> {
  const { tool } = operation;
  return audited(context, { tool, action: tool, model: modelNamedBy(input) }, (trail, commit) => {
    const request = parseRequest(operation.request, input);
    trail.noteRequest(request);
    const grant = grantFor(context, request.model);
    trail.noteGrant(grant);
    const outside = openRun(context, grant, trail);
    operation.assertAllowed(outside, request);
    assertReasonGiven(outside, request.reason);
    assertWithinBudget(grant.access.role.budget, { filters: fieldFiltersOf(request.filters ?? []).length });

    const call = { tool, arguments: input as JsonObject, reason: request.reason };
    return runBatch({ context, trail, commit }, call, (batched, commitBatch) =>
      commitBatch(async (session) => {
        const run = openRun(batched, grant, trail, session);
        const keys = await lockTargets(run, request);
        await storeEntries(context.services, await operation.write(run, keys, request), session);
        trail.entry.row_count = keys.length;
        return { count: keys.length, keys };
      }),
    );
  });
}
