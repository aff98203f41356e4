import {
  approveRequest,
  auditMetrics,
  countApprovals,
  countRecords,
  createRecord,
  deleteRecord,
  describeCaller,
  describeModel,
  describeView,
  getApproval,
  getAuditRecord,
  getRecord,
  listApprovals,
  listModels,
  queryAudit,
  queryRecords,
  recordHistory,
  recordReaders,
  rejectRequest,
  revealValue,
  updateRecord,
  withdrawRequest,
} from "../operations/index.ts";
import type { QueryShape, Route } from "./route.ts";

const MODEL = "/api/v1/models/{model}";

const WHICH_ROWS: QueryShape = { filters: "json", search: "text" };
const WHICH_FIELDS: QueryShape = { select: "json", include: "json", view: "text", labels: "boolean" };
const WHICH_PAGE: QueryShape = { limit: "integer", cursor: "text" };
const AUDIT_FILTERS: QueryShape = {
  user_id: "text",
  tenant_id: "text",
  model: "text",
  action: "text",
  tool_name: "text",
  success: "boolean",
  trace_id: "text",
  timestamp_gte: "text",
  timestamp_lt: "text",
  active_role: "text",
  request_id: "text",
  record_key: "text",
  error_code: "text",
  notable: "boolean",
};

const DESCRIBE = { method: "GET", tool: "describe_schema", action: "describe" } as const;
const APPROVALS = "/api/v1/approvals";
const APPROVAL_FILTERS: QueryShape = { status: "text", requested_by: "text", kind: "text", model: "text", key: "text" };

function decisionRoute(verb: string, operation: Route["operation"]): Route {
  const name = `approval_${verb}`;
  return { method: "POST", path: `${APPROVALS}/{id}/${verb}`, body: ["comment"], operation, tool: name, action: name };
}

export const ROUTES: readonly Route[] = [
  { ...DESCRIBE, path: "/api/v1/me", operation: describeCaller },
  { ...DESCRIBE, path: "/api/v1/models", operation: listModels },
  { ...DESCRIBE, path: MODEL, operation: describeModel },
  { ...DESCRIBE, path: `${MODEL}/views/{view}`, operation: describeView },
  {
    method: "GET",
    path: `${MODEL}/records`,
    query: { ...WHICH_ROWS, ...WHICH_FIELDS, ...WHICH_PAGE, order: "json" },
    operation: queryRecords,
    tool: "query",
    action: "read",
  },
  {
    method: "GET",
    path: `${MODEL}/count`,
    query: WHICH_ROWS,
    operation: countRecords,
    tool: "count",
    action: "read",
  },
  {
    method: "GET",
    path: `${MODEL}/records/{key}`,
    query: WHICH_FIELDS,
    operation: getRecord,
    tool: "get",
    action: "read",
  },
  {
    method: "POST",
    path: `${MODEL}/records`,
    body: ["data", "reason"],
    operation: createRecord,
    mayNeedApproval: true,
    status: 201,
    tool: "create",
    action: "create",
  },
  {
    method: "PATCH",
    path: `${MODEL}/records/{key}`,
    body: ["data", "expected", "reason"],
    operation: updateRecord,
    mayNeedApproval: true,
    tool: "update",
    action: "update",
  },
  {
    method: "DELETE",
    path: `${MODEL}/records/{key}`,
    body: ["reason"],
    operation: deleteRecord,
    mayNeedApproval: true,
    status: 204,
    tool: "delete",
    action: "delete",
  },
  {
    method: "POST",
    path: `${MODEL}/records/{key}/reveal`,
    body: ["field", "reason"],
    operation: revealValue,
    mayNeedApproval: true,
    tool: "reveal",
    action: "reveal",
  },
  {
    method: "GET",
    path: `${MODEL}/records/{key}/history`,
    query: WHICH_PAGE,
    operation: recordHistory,
    tool: "record_history",
    action: "read",
  },
  {
    method: "GET",
    path: `${MODEL}/records/{key}/readers`,
    query: { field: "text", ...WHICH_PAGE },
    operation: recordReaders,
    tool: "record_readers",
    action: "read",
  },
  {
    method: "GET",
    path: "/api/v1/audit",
    query: { ...AUDIT_FILTERS, ...WHICH_PAGE, store: "text" },
    operation: queryAudit,
    tool: "audit_query",
    action: "read",
  },
  {
    method: "GET",
    path: "/api/v1/audit/metrics",
    query: { ...AUDIT_FILTERS, store: "text", group_by: "json", intervals: "integer", top: "integer" },
    operation: auditMetrics,
    tool: "audit_metrics",
    action: "read",
  },
  {
    method: "GET",
    path: "/api/v1/audit/{id}",
    query: { store: "text" },
    operation: getAuditRecord,
    tool: "audit_get",
    action: "read",
  },
  {
    method: "GET",
    path: APPROVALS,
    query: { ...APPROVAL_FILTERS, ...WHICH_PAGE },
    operation: listApprovals,
    tool: "approval_query",
    action: "read",
  },
  { method: "GET", path: `${APPROVALS}/count`, operation: countApprovals, tool: "approval_count", action: "describe" },
  { method: "GET", path: `${APPROVALS}/{id}`, operation: getApproval, tool: "approval_get", action: "read" },
  decisionRoute("approve", approveRequest),
  decisionRoute("reject", rejectRequest),
  decisionRoute("withdraw", withdrawRequest),
];
