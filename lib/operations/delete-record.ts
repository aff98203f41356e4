import type { JsonObject } from "../views/json.ts";
import type { ApprovalReply } from "../wire/approvals.ts";
import type { DeleteBody } from "../wire/records.ts";
import { consentOf } from "./approvals/batch.ts";
import { needsApproval } from "./approvals/permit.ts";
import { proposeWrite } from "./approvals/propose-write.ts";
import { runBatch } from "./approvals/run-batch.ts";
import type { Commit } from "./audited.ts";
import { NeedsBatch } from "./cascade/refusals.ts";
import type { RunContext } from "./context.ts";
import { type CommitRun, openRun, type Run, runOnModel } from "./record-operation.ts";
import { deleteRequest } from "./requests.ts";
import { deleteStep } from "./write/steps.ts";

const DELETE = { tool: "delete", action: "delete", request: deleteRequest } as const;

type Request = DeleteBody & { model: string; key: string };

export function deleteRecord(context: RunContext, input: unknown): Promise<ApprovalReply | undefined> {
  return runOnModel(context, DELETE, input, async (run, request, commit, commitSession) => {
    if (consentOf(context)) return deleteAsBatch(run, request, commitSession);
    return deleteAlone(run, request, commit).catch((error: unknown) =>
      error instanceof NeedsBatch ? deleteAsBatch(run, request, commitSession) : Promise.reject(error),
    );
  });
}

async function deleteAlone(run: Run, request: Request, commit: CommitRun): Promise<ApprovalReply | undefined> {
  if (needsApproval(run, "delete")) return proposeWrite(run, commit, { kind: "delete", step: deleteStep, request });
  await deleteStep(run, request, commit);
  return undefined;
}

/** The approver is shown every row that goes or changes, and the approval holds for those rows alone. */
function deleteAsBatch(run: Run, request: Request, commit: Commit): Promise<ApprovalReply | undefined> {
  const { context, grant, trail } = run;
  const { model, key, reason } = request;
  const content: JsonObject = { model, key, ...(reason !== undefined && { reason }) };
  const call = { tool: DELETE.tool, arguments: content, reason, record: { model, key } };
  return runBatch({ context, trail, commit }, call, async (batched, commitBatch) => {
    const { before_snapshot, changed_fields, vault } = trail.entry;
    const inBatch: CommitRun = (write, replyOf) =>
      commitBatch((session) => write(openRun(batched, grant, trail, session)), replyOf);
    try {
      await deleteStep(openRun(batched, grant, trail), request, inBatch);
      return undefined;
    } catch (error) {
      // The record of a request must not hold a change that was rolled back.
      Object.assign(trail.entry, { before_snapshot, changed_fields, vault });
      throw error;
    }
  });
}
