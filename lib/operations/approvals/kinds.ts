// Each kind of request on one row. To add one, name it in `APPROVAL_KINDS`, call `requestApproval`, and give it an entry here.

import type { z } from "zod";
import type { JsonObject } from "../../views/json.ts";
import type { ApprovalKindName } from "../../wire/approvals.ts";
import type { CommitRun, Run } from "../record-operation.ts";
import { createRequest, deleteRequest, parseRequest, updateRequest } from "../requests.ts";
import { REVEAL_KIND } from "../reveal/approved-reveal.ts";
import type { RecordRequest } from "../sanitise-inputs.ts";
import { createStep, deleteStep, updateStep } from "../write/steps.ts";
import { withPermit } from "./permit.ts";
import type { StoredApproval } from "./stored-approval.ts";

export interface ApprovalKind {
  /** How the audit log names what was carried out. */
  tool: string;
  action: string;
  /** Whether any change to the row since the request was made fails it. */
  needsUnchangedRow: boolean;
  /**
   * Carries the request out as its requester is now. It checks their rights, throws a `LouverError` to refuse, and
   * calls `commit` once: that transaction also closes the request. What it returns reaches nobody.
   */
  apply(run: Run, request: JsonObject, commit: CommitRun, approval: StoredApproval): Promise<unknown>;
}

export const KINDS: Record<Exclude<ApprovalKindName, "batch">, ApprovalKind> = {
  create: {
    tool: "create",
    action: "create",
    needsUnchangedRow: false,
    apply: (run, request, commit) => createStep(withPermit(run, "create"), noted(run, createRequest, request), commit),
  },
  update: {
    tool: "update",
    action: "update",
    needsUnchangedRow: true,
    apply: (run, request, commit) => updateStep(withPermit(run, "update"), noted(run, updateRequest, request), commit),
  },
  delete: {
    tool: "delete",
    action: "delete",
    needsUnchangedRow: true,
    apply: (run, request, commit) => deleteStep(withPermit(run, "delete"), noted(run, deleteRequest, request), commit),
  },
  reveal: REVEAL_KIND,
};

function noted<Request extends RecordRequest>(run: Run, schema: z.ZodType<Request>, stored: JsonObject): Request {
  const request = parseRequest(schema, stored);
  run.trail.noteRequest(request);
  return request;
}
