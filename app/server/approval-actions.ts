import type { ApprovalActions } from "@/components/approvals/approval-actions";
import { runAction } from "./run-action";

export const APPROVAL_ACTIONS: ApprovalActions = {
  list: runAction.bind(null, "listApprovals"),
  get: runAction.bind(null, "getApproval"),
  approve: runAction.bind(null, "approveRequest"),
  reject: runAction.bind(null, "rejectRequest"),
  withdraw: runAction.bind(null, "withdrawRequest"),
};
