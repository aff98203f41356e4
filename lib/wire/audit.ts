import type { FieldSpec } from "../views/field.ts";
import type { JsonObject } from "../views/json.ts";
import type { ErrorBody } from "./errors.ts";

/** An audit record as one reader gets it, after their own policy. */
export interface AuditRecord {
  id: string;
  timestamp: string;
  request_id: string;
  trace_id: string | null;
  tenant_id: string | null;
  /** Null when nobody was signed in. */
  user_id: string | null;
  roles: string[];
  active_role: string | null;
  tool_name: string;
  model: string | null;
  /** `read`, `create`, `update`, `delete`, `sign_in`, `preview` and others. */
  action: string;
  record_keys: string[];
  reason: string | null;
  inputs: JsonObject;
  policy_version: string | null;
  /** The rules that decided, as paths into the policy file. */
  policies_applied: string[];
  /** The scope's values, by column. */
  scopes_injected: JsonObject;
  fields_redacted: string[];
  success: boolean;
  error: ErrorBody | null;
  row_count: number | null;
  execution_time_ms: number;
  before_snapshot: JsonObject | null;
  after_snapshot: JsonObject | null;
  /** The fields that the write changed. One that no load view holds is named here and in neither snapshot. */
  changed_fields: string[];
  /** The parts that the reader's policy keeps from them, such as `before_snapshot` or `record_keys`. */
  withheld: string[];
  /** This database's log does not hold it, so its keys may mean other rows here. */
  is_foreign?: true;
}

export interface AuditQuery {
  user_id?: string;
  tenant_id?: string;
  model?: string;
  action?: string;
  tool_name?: string;
  success?: boolean;
  trace_id?: string;
  active_role?: string;
  request_id?: string;
  /** With `model`: every record in which this row appears, even one about another model that included it. */
  record_key?: string;
  error_code?: string;
  /** True leaves out the reads and describes that succeeded. */
  notable?: boolean;
  timestamp_gte?: string;
  timestamp_lt?: string;
  /** The name of a store to read in place of the database, or `*` for all as one. */
  store?: string;
  limit?: number;
  cursor?: string;
}

export interface AuditPage {
  rows: AuditRecord[];
  next_cursor: string | null;
  /** The stores that can be browsed, when there are more than the database. */
  stores?: string[];
  /** The stores that were down, slow or damaged. Their records may be missing from this page. */
  unavailable?: string[];
}

export interface RelatedRecords {
  /** The newest few. */
  rows: AuditRecord[];
  has_more: boolean;
}

export interface AuditDetail {
  record: AuditRecord;
  /** As in `AuditPage`. */
  unavailable?: string[];
  same_request: RelatedRecords;
  /** Less those in `same_request`. */
  same_trace: RelatedRecords;
  /** The model's load view for the reader, to label and format the snapshots. Empty when they can't read the model. */
  fields: FieldSpec[];
}
