import { z } from "zod";
import {
  APPROVAL_KINDS,
  APPROVAL_STATUSES,
  type ApprovalQuery,
  type ApprovalRequest,
  type DecisionRequest,
} from "../../wire/approvals.ts";
import { REQUEST_LIMITS } from "../requests.ts";

const name = z.string().max(REQUEST_LIMITS.name);

export const approvalId = z.uuid({ error: "Expected the next_cursor of an earlier page" });

export const approvalRequest: z.ZodType<ApprovalRequest> = z.strictObject({ id: name });

export const decisionRequest: z.ZodType<DecisionRequest> = z.strictObject({
  id: name,
  comment: z.string().max(REQUEST_LIMITS.reason).optional(),
});

export const approvalQuery: z.ZodType<ApprovalQuery> = z
  .strictObject({
    status: z.enum([...APPROVAL_STATUSES, "closed"]).optional(),
    requested_by: z.enum(["me", "others"]).optional(),
    kind: z.enum(APPROVAL_KINDS).optional(),
    model: name.optional(),
    key: z.string().max(REQUEST_LIMITS.key).optional(),
    limit: z.int().min(1).optional(),
    cursor: approvalId.optional(),
  })
  .refine(({ model, key }) => key === undefined || model !== undefined, { path: ["key"], error: "Give a model too" });
