// The shapes in lib/wire that are the same for every role.
import type { JsonObject } from "../../views/json.ts";
import { APPROVAL_KINDS, APPROVAL_STATUSES } from "../../wire/approvals.ts";
import { ERROR_STATUS } from "../../wire/errors.ts";
import {
  ANY_OBJECT,
  BOOLEAN,
  closedObjectOf,
  INTEGER,
  listOf,
  objectOf,
  oneOfNames,
  orNull,
  ref,
  type Schemas,
  TEXT,
  TEXT_OR_NULL,
} from "./schema-parts.ts";

const TEXTS = listOf(TEXT);
const AMOUNT = { type: ["number", "string"] };
const PERMISSION = oneOfNames(["allow", "require_approval", "deny"]);
const PERSON = objectOf({ user_id: TEXT, email: TEXT, role: TEXT });
const AFFECTED = { model: TEXT, label: TEXT, count: INTEGER, is_capped: BOOLEAN, filters: orNull(listOf(ANY_OBJECT)) };

export const SHARED_SCHEMAS: Schemas = {
  ErrorBody: objectOf({ code: oneOfNames(Object.keys(ERROR_STATUS)), message: TEXT, details: ANY_OBJECT }),
  ErrorReply: objectOf({ error: ref("ErrorBody") }),
  PatchOperator: {
    description: "Stands in for a value in an update, at any depth.",
    anyOf: Object.entries<JsonObject>({
      $set: {},
      $unset: { const: true },
      $increment: AMOUNT,
      $decrement: AMOUNT,
      $append: listOf({}),
      $remove: listOf({}),
    }).map(([operator, operand]) => closedObjectOf({ [operator]: operand })),
  },
  NestedInclude: closedObjectOf({ relation: TEXT }, { select: TEXTS, include: listOf(ref("NestedInclude")) }),
  RecordCount: objectOf({ count: INTEGER, accuracy: oneOfNames(["exact", "at_least", "estimated"]) }),
  ModelSummary: objectOf(
    {
      name: TEXT,
      label: TEXT,
      kind: oneOfNames(["table", "view", "materialized_view"]),
      permissions: objectOf({ create: PERMISSION, update: PERMISSION, delete: PERMISSION }),
      require_reason: BOOLEAN,
    },
    { description: TEXT, read_only_reason: TEXT },
  ),
  DeletePreview: objectOf({
    count: INTEGER,
    is_soft: BOOLEAN,
    deleted: listOf(objectOf(AFFECTED)),
    set_null: listOf(objectOf(AFFECTED)),
    set_default: listOf(objectOf(AFFECTED)),
    blocked_by: listOf(objectOf({ ...AFFECTED, why: TEXT })),
    needs_approval: BOOLEAN,
    needs_reason: BOOLEAN,
  }),
  ExportProgress: objectOf({
    id: TEXT,
    state: oneOfNames(["waiting", "running", "done", "cancelled", "failed"]),
    written: INTEGER,
    total: orNull(INTEGER),
    message: TEXT_OR_NULL,
  }),
  Revealed: objectOf({ field: TEXT, value: {}, show_seconds: INTEGER, reveals_left: INTEGER }),
  Approval: objectOf(
    {
      id: TEXT,
      kind: oneOfNames(APPROVAL_KINDS),
      status: oneOfNames(APPROVAL_STATUSES),
      model: TEXT_OR_NULL,
      key: TEXT_OR_NULL,
      label: TEXT_OR_NULL,
      requester: PERSON,
      reason: TEXT_OR_NULL,
      requested_at: TEXT,
      expires_at: TEXT,
      change: orNull(ANY_OBJECT),
      decision: orNull(objectOf({ by: orNull(PERSON), at: TEXT, comment: TEXT_OR_NULL })),
      failure: orNull(ref("ErrorBody")),
      is_own: BOOLEAN,
      can_decide: BOOLEAN,
    },
    { batch: objectOf({ tool: TEXT, why: TEXT_OR_NULL, count: orNull(INTEGER), writes: listOf(ANY_OBJECT) }) },
  ),
  ApprovalReply: objectOf({ approval: ref("Approval") }),
  ToolResult: objectOf({ success: BOOLEAN, data: {}, error: orNull(ref("ErrorBody")), audit_id: TEXT_OR_NULL }),
  ToolDescription: objectOf(
    {
      name: TEXT,
      description: TEXT,
      input_schema: ANY_OBJECT,
      built_in: BOOLEAN,
      read_only: BOOLEAN,
      destructive: BOOLEAN,
    },
    { model: TEXT, key_parameter: TEXT },
  ),
};

/** For a role with the audit section. */
export const AUDIT_SCHEMAS: Schemas = {
  AuditRecord: objectOf({
    id: TEXT,
    timestamp: TEXT,
    request_id: TEXT,
    trace_id: TEXT_OR_NULL,
    tenant_id: TEXT_OR_NULL,
    user_id: TEXT_OR_NULL,
    roles: TEXTS,
    active_role: TEXT_OR_NULL,
    tool_name: TEXT,
    model: TEXT_OR_NULL,
    action: TEXT,
    record_keys: TEXTS,
    reason: TEXT_OR_NULL,
    inputs: ANY_OBJECT,
    policy_version: TEXT_OR_NULL,
    policies_applied: TEXTS,
    scopes_injected: ANY_OBJECT,
    fields_redacted: TEXTS,
    success: BOOLEAN,
    error: orNull(ref("ErrorBody")),
    row_count: orNull(INTEGER),
    execution_time_ms: { type: "number" },
    before_snapshot: orNull(ANY_OBJECT),
    after_snapshot: orNull(ANY_OBJECT),
    changed_fields: TEXTS,
    withheld: TEXTS,
  }),
};
