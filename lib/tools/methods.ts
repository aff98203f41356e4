import type { AggregateQuery, AggregateResult } from "../wire/aggregates.ts";
import type { ApprovalReply } from "../wire/approvals.ts";
import type { BulkReply, BulkUpdateBody } from "../wire/bulk.ts";
import type { ModelDescription, ModelSummary } from "../wire/models.ts";
import type {
  CreateBody,
  DeleteBody,
  ListQuery,
  RecordPage,
  RecordQuery,
  RecordRow,
  UpdateBody,
} from "../wire/records.ts";

type OnModel<Rest> = { model: string } & Rest;
type OnRecord<Rest> = { model: string; id: string | number } & Rest;

/** Each built-in tool as a method: what it takes and what it gives. */
export interface BuiltInMethods {
  describeSchema: [{ model?: string }, { models: ModelSummary[] } | ModelDescription];
  query: [OnModel<ListQuery>, RecordPage];
  get: [OnRecord<RecordQuery>, RecordRow];
  aggregate: [OnModel<AggregateQuery>, AggregateResult];
  create: [OnModel<CreateBody>, RecordRow | ApprovalReply];
  update: [OnRecord<UpdateBody>, RecordRow | ApprovalReply];
  delete: [OnRecord<DeleteBody>, { deleted: true } | ApprovalReply];
  bulkUpdate: [OnModel<BulkUpdateBody>, BulkReply | ApprovalReply];
  getApproval: [{ id: string }, ApprovalReply];
}

export type MethodName = keyof BuiltInMethods;

const TOOL_NAMES: Record<MethodName, string> = {
  describeSchema: "describe_schema",
  query: "query",
  get: "get",
  aggregate: "aggregate",
  create: "create",
  update: "update",
  delete: "delete",
  bulkUpdate: "bulk_update",
  getApproval: "get_approval",
};

/** An object with one method a built-in tool, each made from that tool's name. */
export function methodsFrom<Methods extends Record<MethodName, unknown>>(make: (tool: string) => unknown): Methods {
  return Object.fromEntries(Object.entries(TOOL_NAMES).map(([method, tool]) => [method, make(tool)])) as Methods;
}
