import type { Accounts } from "../auth/accounts.ts";
import * as people from "../auth/people/index.ts";
import type { RunContext } from "../operations/context.ts";
import {
  approveRequest,
  auditMetrics,
  checkDraft,
  choosePreview,
  compareOnRecord,
  countApprovals,
  countDraftRows,
  describeModel,
  describePolicy,
  describeRestore,
  describeRoleView,
  describeView,
  getApproval,
  getAuditRecord,
  getDraftBase,
  getRecord,
  listApprovals,
  listInstances,
  listUnnamedColumns,
  policyHistory,
  previewDraft,
  queryAudit,
  queryRecords,
  recordHistory,
  recordReaders,
  rejectRequest,
  searchPolicy,
  showPreview,
  verifyAudit,
  withdrawRequest,
} from "../operations/index.ts";
import type { Principal } from "../wire/viewer.ts";

export interface ActionHelpers {
  accounts: Accounts;
}

/** An action validates its own input, checks the caller's role and audits itself, as every operation does. */
export type ConsoleAction = (context: RunContext, input: unknown, helpers: ActionHelpers) => Promise<unknown>;

/** Everything that a page or a server action can ask of the server. */
export const CONSOLE_ACTIONS = {
  describeModel,
  describeView,
  queryRecords,
  getRecord,
  describeRestore,
  queryAudit,
  getAuditRecord,
  recordHistory,
  recordReaders,
  auditMetrics,
  describePolicy,
  policyHistory,
  listInstances,
  choosePreview: (context, input, { accounts }) => choosePreview(context, input, () => activePeople(accounts)),
  describeRoleView,
  listUnnamedColumns,
  searchPolicy,
  compareOnRecord: (context, input, { accounts }) => compareOnRecord(context, input, () => activePeople(accounts)),
  showPreview: (context, input, { accounts }) => showPreview(context, input, () => activePeople(accounts)),
  approveRequest,
  countApprovals,
  getApproval,
  listApprovals,
  rejectRequest,
  withdrawRequest,
  verifyAudit,
  getDraftBase,
  checkDraft,
  countDraftRows: (context, input, { accounts }) => countDraftRows(context, input, () => activePeople(accounts)),
  previewDraft: (context, input, { accounts }) => previewDraft(context, input, () => activePeople(accounts)),
  ...people,
} satisfies Record<string, ConsoleAction>;

export type ConsoleActionName = keyof typeof CONSOLE_ACTIONS;

async function activePeople(accounts: Accounts): Promise<Principal[]> {
  return (await accounts.listUsers()).filter((user) => !user.disabled).map((user) => user.principal);
}
