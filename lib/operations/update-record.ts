import type { ApprovalReply } from "../wire/approvals.ts";
import type { RecordRow } from "../wire/records.ts";
import { needsApproval } from "./approvals/permit.ts";
import { proposeWrite } from "./approvals/propose-write.ts";
import type { RunContext } from "./context.ts";
import { runOnModel } from "./record-operation.ts";
import { updateRequest } from "./requests.ts";
import { updateStep } from "./write/steps.ts";

const UPDATE = { tool: "update", action: "update", request: updateRequest } as const;

export function updateRecord(context: RunContext, input: unknown): Promise<RecordRow | ApprovalReply> {
  return runOnModel(context, UPDATE, input, async (run, request, commit) =>
    needsApproval(run, "update") && Object.keys(request.data).length > 0
      ? proposeWrite(run, commit, { kind: "update", step: updateStep, request })
      : (await updateStep(run, request, commit)).reply,
  );
}
