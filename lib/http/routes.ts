import {
  approveRequest,
  auditMetrics,
  bulkDelete,
  bulkUpdate,
  cancelExport,
  countApprovals,
  countRecords,
  createRecord,
  deleteRecord,
  describeCaller,
  describeModel,
  describeRestore,
  describeView,
  downloadAudit,
  getApproval,
  getAuditRecord,
  getExportProgress,
  getRecord,
  importRecords,
  listApprovals,
  listModels,
  prepareAuditExport,
  queryAudit,
  queryRecords,
  recordHistory,
  recordReaders,
  rejectRequest,
  revealValue,
  updateRecord,
  withdrawRequest,
} from "../operations/index.ts";
import { callTool } from "../tools/call-tool.ts";
import { listTools } from "../tools/list-tools.ts";
import { describeApi } from "./openapi/describe-api.ts";
import type { QueryShape, Route } from "./route.ts";
import { SAVED_VIEW_ROUTES } from "./saved-view-routes.ts";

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

function bulkRoute(verb: string, operation: Route["operation"], body: string[]): Route {
  const name = `bulk_${verb}`;
  return {
    method: "POST",
    path: `${MODEL}/bulk-${verb}`,
    body: [...body, "ids", "filters", "search", "expected_count", "reason"],
    operation,
    runsOnce: true,
    mayNeedApproval: true,
    tool: name,
    action: name,
  };
}

export const ROUTES: readonly Route[] = [
  { ...DESCRIBE, path: "/api/v1/me", operation: describeCaller },
  {
    ...DESCRIBE,
    path: "/api/v1/openapi.json",
    operation: (context) => describeApi(context, ROUTES),
    tool: "describe_api",
  },
  { ...DESCRIBE, path: "/api/v1/models", operation: listModels },
  { ...DESCRIBE, path: "/api/v1/tools", operation: listTools },
  {
    method: "POST",
    path: "/api/v1/tools/{name}",
    callsTool: true,
    runsOnce: true,
    operation: (context, request) => callTool(context, String(request.name), request.arguments),
    tool: "tools",
    action: "tool",
  },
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
    body: ["data", "reason", "restores"],
    operation: createRecord,
    runsOnce: true,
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
    runsOnce: true,
    mayNeedApproval: true,
    tool: "update",
    action: "update",
  },
  {
    method: "DELETE",
    path: `${MODEL}/records/{key}`,
    body: ["reason"],
    operation: deleteRecord,
    runsOnce: true,
    mayNeedApproval: true,
    status: 204,
    tool: "delete",
    action: "delete",
  },
  bulkRoute("update", bulkUpdate, ["data"]),
  bulkRoute("delete", bulkDelete, []),
  ...SAVED_VIEW_ROUTES,
  {
    method: "POST",
    path: `${MODEL}/import`,
    query: { mode: "text", options: "json", reason: "text", plan: "text", file_name: "text" },
    takesFile: true,
    operation: importRecords,
    mayNeedApproval: true,
    tool: "import",
    action: "import",
  },
  {
    method: "GET",
    path: `${MODEL}/records/{key}/restore`,
    query: { deletion: "text" },
    operation: describeRestore,
    tool: "restore_preview",
    action: "read",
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
    path: "/api/v1/audit/export",
    query: { ...AUDIT_FILTERS, format: "text", progress_id: "text" },
    operation: downloadAudit,
    givesFile: true,
    tool: "audit_export",
    action: "export",
  },
  {
    method: "POST",
    path: "/api/v1/audit/exports",
    body: [...Object.keys(AUDIT_FILTERS), "format"],
    operation: prepareAuditExport,
    status: 201,
    tool: "audit_export_prepare",
    action: "describe",
  },
  { ...DESCRIBE, path: "/api/v1/exports/{id}", operation: getExportProgress, tool: "export_progress" },
  { method: "DELETE", path: "/api/v1/exports/{id}", operation: cancelExport, tool: "export_cancel", action: "export" },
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
