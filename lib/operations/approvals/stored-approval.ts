// A request as it is kept. No reader gets this as it is.

import { createHmac } from "node:crypto";
import type { CellRow } from "../../db/database.ts";
import type { Keyring } from "../../policy/keyring.ts";
import type { JsonObject } from "../../views/json.ts";
import { MAX_JSON_DEPTH, parseJson, stringifyJson } from "../../views/json-text.ts";
import type { ApprovalDecision, ApprovalKindName, ApprovalStatus } from "../../wire/approvals.ts";
import type { ErrorBody } from "../../wire/errors.ts";
import type { WriteKind } from "../../wire/models.ts";

/** Who asked, and about which row. */
export interface Subject {
  requester: { user_id: string; email: string; tenant_id: string | null; role: string };
  reason: string | null;
  /** The row's plain key. Null for a create. */
  key: string | null;
  /** Of every value in the row as it was. Null for a create. */
  rowDigest: string | null;
  /** The fields that the request is about. Null for the whole row. */
  fields: string[] | null;
  before: JsonObject | null;
  after: JsonObject | null;
  /** A request of the kind `batch` has this, and the rest is about the record that it was run on, if any. */
  batch?: StoredBatch;
}

export interface StoredBatch {
  tool: string;
  why: string | null;
  writes: StoredWrite[];
  writesDigest: string;
}

export interface StoredWrite extends Pick<Subject, "key" | "fields" | "before" | "after"> {
  kind: WriteKind;
  model: string;
}

export interface Failure {
  /** For any reader: it names no field and no value. */
  summary: ErrorBody;
  /** The refusal that the requester would have got, which was worded for their role. */
  detail: string | null;
}

export interface Outcome {
  decision: ApprovalDecision;
  failure?: Failure;
  /** The plain key of the row that was written. */
  key?: string;
}

export interface StoredApproval {
  id: string;
  kind: ApprovalKindName;
  model: string;
  status: ApprovalStatus;
  requestedAt: string;
  expiresAt: string;
  subject: Subject;
  outcome: Outcome | undefined;
}

type Identity = Pick<StoredApproval, "id" | "kind" | "model">;
type SealedPart = "subject" | "request" | "outcome";

export function sealPart(keyring: Keyring, identity: Identity, part: SealedPart, content: object): string {
  return keyring.seal("approval", bindingOf(identity, part), stringifyJson(content));
}

/** Undefined when it was sealed under another secret or for another request. */
export function openPart(keyring: Keyring, identity: Identity, part: SealedPart, row: CellRow): unknown {
  const sealed = row[part];
  const text = typeof sealed === "string" ? keyring.open("approval", bindingOf(identity, part), sealed) : undefined;
  // Values that were within the limit lie a few levels further down here.
  return text === undefined ? undefined : parseJson(text, MAX_JSON_DEPTH * 2);
}

export function identityOf(row: CellRow): Identity {
  return { id: String(row.id), kind: String(row.kind) as ApprovalKindName, model: String(row.model) };
}

export function approvalFromRow(keyring: Keyring, row: CellRow): StoredApproval | undefined {
  const identity = identityOf(row);
  const subject = openPart(keyring, identity, "subject", row) as Subject | undefined;
  return (
    subject && {
      ...identity,
      status: String(row.status) as ApprovalStatus,
      requestedAt: String(row.requested_at),
      expiresAt: String(row.expires_at),
      subject,
      outcome: openPart(keyring, identity, "outcome", row) as Outcome | undefined,
    }
  );
}

/** Keyed, so that whoever reads the table can't test guesses against it. */
export function digestOf(keyring: Keyring, content: unknown): string {
  return createHmac("sha256", keyring.derive("approval-digest")).update(stringifyJson(content)).digest("hex");
}

function bindingOf({ id, kind, model }: Identity, part: SealedPart): string {
  return JSON.stringify([id, kind, model, part]);
}
