import type { FieldSpec } from "../views/field.ts";
import type { JsonObject } from "../views/json.ts";
import type { AuditRecord } from "./audit.ts";

export interface RecordHistoryQuery {
  model: string;
  key: string;
  limit?: number;
  cursor?: string;
}

/** One successful write to a record, through the reader's own policy. */
export interface RecordChange {
  /** The id of its audit record. */
  id: string;
  timestamp: string;
  user_id: string | null;
  active_role: string | null;
  action: "create" | "update" | "delete";
  reason: string | null;
  /** Set on a create that brought the record back: the id of the delete's audit record. */
  restores?: string;
  before_snapshot: JsonObject | null;
  after_snapshot: JsonObject | null;
  changed_fields: string[];
  /** The parts kept from the reader, as in an audit record. */
  withheld: string[];
}

export interface RecordHistory {
  /** Newest first. */
  rows: RecordChange[];
  next_cursor: string | null;
  /** The model's load view for the reader, to label and format the snapshots. */
  fields: FieldSpec[];
  /** The record is gone, and its newest change is the delete. */
  deleted: boolean;
}

export interface RecordReadersQuery extends RecordHistoryQuery {
  /** Only the times when this field, or a dotted path into it, was given out in clear. */
  field?: string;
}

export type AppearanceKind =
  | "opened"
  | "listed"
  | "found"
  | "related"
  | "revealed"
  | "previewed"
  | "exported"
  | "approval"
  | "history"
  | "created"
  | "updated"
  | "deleted";

export interface AppearanceCount {
  kind: AppearanceKind;
  count: number;
  first_at: string;
  last_at: string;
}

export interface RecordReader {
  user_id: string | null;
  /** The roles in which they acted. */
  roles: string[];
  count: number;
  first_at: string;
  last_at: string;
  kinds: AppearanceCount[];
  /** The fields, and the paths into JSON fields, that they received in clear. */
  fields_in_clear: string[];
}

export interface RecordAppearance {
  kind: AppearanceKind;
  fields_in_clear: string[];
  record: AuditRecord;
}

export interface RecordReaders {
  /** The most recent first. Only the first page has them. */
  people: RecordReader[];
  /** Set when there were too many appearances to count: before this time, `people` leaves out plain reads. */
  capped_at: string | null;
  /** Newest first. */
  rows: RecordAppearance[];
  next_cursor: string | null;
  /** The model's load view for the reader. */
  fields: FieldSpec[];
}
