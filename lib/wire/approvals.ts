import type { FieldSpec } from "../views/field.ts";
import type { JsonObject } from "../views/json.ts";
import type { ErrorBody } from "./errors.ts";
import type { WriteKind } from "./models.ts";

export const APPROVAL_KINDS = ["create", "update", "delete", "reveal", "batch"] as const;
export type ApprovalKindName = (typeof APPROVAL_KINDS)[number];

/**
 * All but `pending` are final. `approved` means that it took effect. `failed` means that someone approved it and it
 * could no longer be carried out, so nothing changed.
 */
export const APPROVAL_STATUSES = ["pending", "approved", "rejected", "withdrawn", "expired", "failed"] as const;
export type ApprovalStatus = (typeof APPROVAL_STATUSES)[number];

/** What a request asks for, as one reader gets it, after their own policy. */
export interface ApprovalChange {
  /** The fields that it sets, or for a delete all of the row's, or the one to reveal: those that the reader knows. */
  fields: FieldSpec[];
  /** Their values when the request was made. Null for a create and a reveal. A field that no load view holds has no entry. */
  before: JsonObject | null;
  /** What they would become. Null for a delete and a reveal. */
  after: JsonObject | null;
}

/** What a tool or a bulk write would do. Only someone who can see all of its rows sees any. */
export interface ApprovalBatch {
  tool: string;
  /** Why the tool asked, in its own words. Null when it is the policy that asks. */
  why: string | null;
  /** How many writes it makes. Null when they are withheld. */
  count: number | null;
  /** The first 50, in order. */
  writes: ApprovalWrite[];
}

export interface ApprovalWrite extends Pick<Approval, "model" | "model_label" | "key" | "label"> {
  kind: WriteKind;
  change: ApprovalChange;
}

export interface ApprovalDecision {
  /** Who approved, rejected or withdrew it. Null when it expired. */
  by: { user_id: string; email: string; role: string } | null;
  at: string;
  comment: string | null;
}

/** A request for approval, as one reader gets it. */
export interface Approval {
  id: string;
  kind: ApprovalKindName;
  status: ApprovalStatus;
  model: string;
  model_label: string;
  /** The record's key as the reader would use it. Null for a create that has not been applied, and with `change`. */
  key: string | null;
  /** The record's name, from fields that the reader may read. */
  label: string | null;
  requester: { user_id: string; email: string; role: string };
  reason: string | null;
  requested_at: string;
  expires_at: string;
  /** Null when the reader made the request and their acting role can't see its row. */
  change: ApprovalChange | null;
  /** For the kind `batch`, whose `change` names no field. */
  batch?: ApprovalBatch;
  /** Null while it is pending. */
  decision: ApprovalDecision | null;
  /** Why it `failed`. */
  failure: ErrorBody | null;
  /** The reader made it. They may withdraw it while it is pending. */
  is_own: boolean;
  /** It is pending, and the reader may approve or reject it. */
  can_decide: boolean;
}

/** The 202 reply to anything that needs approval. Also the reply to a get, a decision and a withdrawal. */
export interface ApprovalReply {
  approval: Approval;
}

export function isApprovalReply(reply: unknown): reply is ApprovalReply {
  if (typeof reply !== "object" || reply === null || !("approval" in reply)) return false;
  // A custom tool's own result may have a part of that name.
  return typeof reply.approval === "object" && reply.approval !== null && "can_decide" in reply.approval;
}

export interface ApprovalQuery {
  /** `closed` is any but `pending`. */
  status?: ApprovalStatus | "closed";
  /** `me` is the reader's own requests, and `others` those that their role may decide. Both by default. */
  requested_by?: "me" | "others";
  kind?: ApprovalKindName;
  model?: string;
  /** With `model`: the requests on one record. Anyone who can see the record gets its pending ones. */
  key?: string;
  limit?: number;
  cursor?: string;
}

/** Newest first. */
export interface ApprovalPage {
  rows: Approval[];
  next_cursor: string | null;
}

/** Pending requests. */
export interface ApprovalCount {
  to_decide: number;
  own: number;
}

export interface ApprovalRequest {
  id: string;
}

export interface DecisionRequest extends ApprovalRequest {
  comment?: string;
}
