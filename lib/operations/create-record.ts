import type { ApprovalReply } from "../wire/approvals.ts";
import type { RecordRow } from "../wire/records.ts";
import { needsApproval } from "./approvals/permit.ts";
import { proposeWrite } from "./approvals/propose-write.ts";
import type { RunContext } from "./context.ts";
import { runOnModel } from "./record-operation.ts";
import { createRequest } from "./requests.ts";
import { createStep } from "./write/steps.ts";

const CREATE = { tool: "create", action: "create", request: createRequest } as const;

export function createRecord(context: RunContext, input: unknown): Promise<RecordRow | ApprovalReply> {
  return runOnModel(context, CREATE, input, async (run, request, commit) =>
    needsApproval(run, "create")
      ? proposeWrite(run, commit, { kind: "create", step: createStep, request })
      : (await createStep(run, request, commit)).reply,
  );
}
