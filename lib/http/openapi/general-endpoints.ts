import { APPROVAL_KINDS, APPROVAL_STATUSES } from "../../wire/approvals.ts";
import { EXPORT_FORMATS } from "../../wire/exports.ts";
import type { ConsoleSection } from "../../wire/viewer.ts";
import type { Endpoint } from "./endpoint.ts";
import { FINDING_ENDPOINTS } from "./finding-endpoints.ts";
import { SAVED_VIEW_ENDPOINTS } from "./saved-view-endpoints.ts";
import {
  ANY_OBJECT,
  BOOLEAN,
  INTEGER,
  listOf,
  objectOf,
  oneOfNames,
  pageOf,
  ref,
  TEXT,
  TEXT_OR_NULL,
} from "./schema-parts.ts";

export interface GeneralEndpoint extends Endpoint {
  tag: string;
  /** It is left out for a role that lacks this section. */
  section?: ConsoleSection;
}

const MODELS = listOf(ref("ModelSummary"));
const AUDIT = { tag: "Audit log", section: "audit" } as const;
const DOWNLOAD = { tag: "Downloads", reply: ref("ExportProgress") };
const EXPORT = { ...DOWNLOAD, ...AUDIT };
const FORMAT = {
  inputs: { format: oneOfNames(EXPORT_FORMATS), success: BOOLEAN, notable: BOOLEAN },
  required: ["format"],
};
const APPROVAL = { tag: "Approvals", reply: ref("ApprovalReply") };
const DECISION = { ...APPROVAL, section: "approvals" } as const;

/** The routes that are about no one model or tool, by method and path. */
export const GENERAL_ENDPOINTS: Record<string, GeneralEndpoint> = {
  "GET /api/v1/me": {
    tag: "Discovery",
    id: "getCaller",
    summary: "Who the caller is",
    reply: objectOf({
      email: TEXT,
      tenant_id: TEXT_OR_NULL,
      role: TEXT,
      roles: listOf({}),
      sections: listOf(TEXT),
      models: MODELS,
    }),
  },
  ...FINDING_ENDPOINTS,
  "GET /api/v1/openapi.json": { tag: "Discovery", id: "getOpenApi", summary: "This document", reply: ANY_OBJECT },
  "GET /api/v1/models": {
    tag: "Discovery",
    id: "listModels",
    summary: "The models that the role reaches",
    reply: objectOf({ models: MODELS }),
  },
  "GET /api/v1/tools": {
    tag: "Discovery",
    id: "listTools",
    summary: "The tools that the role may run",
    reply: objectOf({ tools: listOf(ref("ToolDescription")) }),
  },
  ...SAVED_VIEW_ENDPOINTS,
  "GET /api/v1/audit": {
    ...AUDIT,
    id: "queryAudit",
    summary: "Audit records, newest first",
    reply: pageOf(ref("AuditRecord")),
  },
  "GET /api/v1/audit/{id}": {
    ...AUDIT,
    id: "getAuditRecord",
    summary: "One audit record",
    reply: objectOf({ record: ref("AuditRecord"), fields: listOf(ANY_OBJECT) }),
  },
  "GET /api/v1/audit/metrics": {
    ...AUDIT,
    id: "getAuditMetrics",
    summary: "Counts and latencies, by group and over time",
    inputs: { group_by: listOf(TEXT) },
    reply: ANY_OBJECT,
  },
  "GET /api/v1/audit/export": { ...AUDIT, ...FORMAT, id: "exportAudit", summary: "Download audit records" },
  "POST /api/v1/audit/exports": { ...EXPORT, ...FORMAT, id: "prepareAuditExport", summary: "Prepare a download" },
  "GET /api/v1/exports/{id}": { ...DOWNLOAD, id: "getExportProgress", summary: "How far a download has come" },
  "DELETE /api/v1/exports/{id}": { ...DOWNLOAD, id: "cancelExport", summary: "Cancel a download" },
  "GET /api/v1/approvals": {
    ...APPROVAL,
    id: "listApprovals",
    summary: "The caller's requests for approval, and those that they may decide",
    inputs: {
      status: oneOfNames([...APPROVAL_STATUSES, "closed"]),
      requested_by: oneOfNames(["me", "others"]),
      kind: oneOfNames(APPROVAL_KINDS),
    },
    reply: pageOf(ref("Approval")),
  },
  "GET /api/v1/approvals/count": {
    ...APPROVAL,
    id: "countApprovals",
    summary: "How many requests are pending",
    reply: objectOf({ to_decide: INTEGER, own: INTEGER }),
  },
  "GET /api/v1/approvals/{id}": { ...APPROVAL, id: "getApproval", summary: "A request and its outcome" },
  "POST /api/v1/approvals/{id}/approve": { ...DECISION, id: "approveRequest", summary: "Approve and carry out" },
  "POST /api/v1/approvals/{id}/reject": { ...DECISION, id: "rejectRequest", summary: "Reject a request" },
  "POST /api/v1/approvals/{id}/withdraw": { ...APPROVAL, id: "withdrawRequest", summary: "Withdraw one's own request" },
};
