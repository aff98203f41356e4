import { newAuditId } from "../../audit/audit-id.ts";
import { DatabaseFault } from "../../db/fault.ts";
import type { StoredRow } from "../../db/statements/selection.ts";
import { keyCellsOf } from "../../db/statements/write-rows.ts";
import type { JsonObject } from "../../views/json.ts";
import type { ApprovalKindName, ApprovalReply } from "../../wire/approvals.ts";
import { LouverError } from "../../wire/errors.ts";
import { plainKey } from "../record-key.ts";
import type { CommitRun, Run } from "../record-operation.ts";
import { expireDue } from "./expire.ts";
import { showApproval } from "./show-approval.ts";
import { rowDigestOf, snapshotOf } from "./snapshot.ts";
import { findApproval, fullUntil, insertApproval } from "./store.ts";
import { digestOf, type StoredApproval, type StoredBatch } from "./stored-approval.ts";

/** For one person. Every approver's count reads the pending requests, so their number needs a bound. */
export const MOST_PENDING = 200;

const HOUR_MS = 3_600_000;

export interface Proposal {
  kind: ApprovalKindName;
  /** What the kind's `apply` will get, with `model`, `key` and `reason` added. */
  content: JsonObject;
  reason: string | undefined;
  /** A pending request with the same content stands for it, whatever its reason and however the row has changed. */
  isDefinedByContent?: boolean;
  /** The fields to show. All of them when left out. */
  fields?: string[];
  /** The row as it is and as it would be, with every column selected. */
  before?: StoredRow;
  after?: StoredRow;
  batch?: StoredBatch;
}

/** Stores a request that has passed its checks, as the operation's last step. An identical pending one stands for it. */
export async function requestApproval(run: Run, commit: CommitRun, proposal: Proposal): Promise<ApprovalReply> {
  const { context, grant, trail } = run;
  const { services } = context;
  const fresh = newApproval(run, proposal);
  const { requester, reason, key, rowDigest } = fresh.subject;
  const pendingDigest = digestOf(services.keyring, [
    [requester, fresh.kind, fresh.model, key, proposal.content],
    proposal.isDefinedByContent ? [] : [reason, rowDigest],
    ...(proposal.batch ? [[proposal.batch.tool, proposal.batch.writesDigest]] : []),
  ]);
  trail.entry.action = "approval_request";
  trail.noteRows(grant.model, key === null ? [] : [key]);
  const replyWith = (approval: StoredApproval): ApprovalReply => {
    trail.noteInputs({ approval_id: approval.id });
    return { approval: showApproval(context, trail, { approval, grant }) };
  };

  await expireDue(context);
  const twin = await findApproval(services, { pendingDigest });
  // Through `commit`, so that an idempotency key is used up and a retry after the decision does not ask anew.
  if (twin) return commit(async () => replyWith(twin));
  const roomAt = await fullUntil(services, requester.email, MOST_PENDING);
  if (roomAt) {
    const message = `You have ${MOST_PENDING} requests waiting for approval. Withdraw some, or wait for a decision.`;
    const seconds = Math.max(1, Math.ceil((Date.parse(roomAt) - Date.now()) / 1000));
    throw new LouverError("RATE_LIMITED", message, { limit: MOST_PENDING, retry_after_seconds: seconds });
  }
  try {
    return await commit(async ({ session }) => {
      await insertApproval(services, session, fresh, { request: proposal.content, pendingDigest });
      return replyWith(fresh);
    });
  } catch (error) {
    const lostRace = error instanceof DatabaseFault && error.kind === "unique";
    const winner = lostRace ? await findApproval(services, { pendingDigest }) : undefined;
    if (!winner) throw error;
    return commit(async () => replyWith(winner));
  }
}

function newApproval(
  { context, grant }: Run,
  { kind, reason, fields, before, after, batch }: Proposal,
): StoredApproval {
  const { model } = grant;
  const { user_id, email, tenant_id } = context.principal;
  const now = Date.now();
  return {
    id: newAuditId(),
    kind,
    model: model.name,
    status: "pending",
    requestedAt: new Date(now).toISOString(),
    expiresAt: new Date(now + context.policy.approvals.expire_after_hours * HOUR_MS).toISOString(),
    subject: {
      requester: { user_id, email, tenant_id, role: context.role },
      reason: reason?.trim() || null,
      key: before ? plainKey(model, keyCellsOf(model, before)) : null,
      rowDigest: before ? rowDigestOf(context.services.keyring, model, before) : null,
      fields: fields ?? null,
      before: before ? snapshotOf(model, before, fields ?? []) : null,
      after: after ? snapshotOf(model, after, fields ?? []) : null,
      ...(batch && { batch }),
    },
    outcome: undefined,
  };
}
