import type { ApprovalReply } from "../wire/approvals.ts";
import { needsApproval } from "./approvals/permit.ts";
import { proposeWrite } from "./approvals/propose-write.ts";
import type { RunContext } from "./context.ts";
import { runOnModel } from "./record-operation.ts";
import { deleteRequest } from "./requests.ts";
import { deleteStep } from "./write/steps.ts";

const DELETE = { tool: "delete", action: "delete", request: deleteRequest } as const;

export function deleteRecord(context: RunContext, input: unknown): Promise<ApprovalReply | undefined> {
  return runOnModel(context, DELETE, input, async (run, request, commit) => {
    if (needsApproval(run, "delete")) return proposeWrite(run, commit, { kind: "delete", step: deleteStep, request });
    await deleteStep(run, request, commit);
    return undefined;
  });
}
