// The statements on the table of requests.
import type { CellRow, Session } from "../../db/database.ts";
import { isJsonObject, type JsonObject } from "../../views/json.ts";
import type { ApprovalQuery, ApprovalStatus } from "../../wire/approvals.ts";
import type { Services } from "../context.ts";
import { approvalFromRow, digestOf, type Outcome, openPart, type StoredApproval, sealPart } from "./stored-approval.ts";

const BATCH = 100;
const SHOWN_COLUMNS = ["id", "kind", "model", "status", "requested_at", "expires_at", "subject", "outcome"];

export interface ApprovalFilter extends Pick<ApprovalQuery, "status" | "kind" | "model"> {
  id?: string;
  olderThan?: string;
  requester?: string;
  /** A row of `model`, by its plain key. */
  key?: string;
  pendingDigest?: string;
  expiredBy?: string;
}

/** The matching requests, newest first, a batch at a time. One that does not open under this secret is left out. */
export async function* scanApprovals(services: Services, filter: ApprovalFilter): AsyncGenerator<StoredApproval[]> {
  const { database, keyring } = services;
  const { status, model, key } = filter;
  for (let olderThan = filter.olderThan; ; ) {
    const conditions = [
      ["id", "=", filter.id],
      ["id", "<", olderThan],
      status === "closed" ? (["status", "<>", "pending"] as const) : (["status", "=", status] as const),
      ["kind", "=", filter.kind],
      ["model", "=", model],
      ["requester", "=", filter.requester],
      ["record_digest", "=", key === undefined ? undefined : digestOf(keyring, [model, key])],
      ["pending_digest", "=", filter.pendingDigest],
      ["expires_at", "<=", filter.expiredBy],
    ] as const;
    let query = database.builder.selectFrom(tableOf(services)).select(SHOWN_COLUMNS).orderBy("id", "desc").limit(BATCH);
    for (const [column, comparison, value] of conditions) {
      if (value !== undefined) query = query.where(column, comparison, value);
    }
    const { rows } = await database.execute(query);
    yield rows.flatMap((row) => approvalFromRow(keyring, row) ?? []);
    if (rows.length < BATCH) return;
    olderThan = String(rows.at(-1)?.id);
  }
}

export async function findApproval(services: Services, filter: ApprovalFilter): Promise<StoredApproval | undefined> {
  for await (const [first] of scanApprovals(services, filter)) if (first) return first;
  return undefined;
}

/** When expiry alone brings a person's pending requests below `most`. Undefined if they are below it now. */
export async function fullUntil(services: Services, requester: string, most: number): Promise<string | undefined> {
  const { builder } = services.database;
  const query = builder
    .selectFrom(tableOf(services))
    .select("expires_at")
    .where("status", "=", "pending")
    .where("requester", "=", requester)
    .where("expires_at", ">", new Date().toISOString())
    .orderBy("expires_at", "desc")
    .limit(1)
    .offset(most - 1);
  const [row] = (await services.database.execute(query)).rows;
  return row && String(row.expires_at);
}

/** What was asked for, exactly. Undefined once the request is closed. */
export async function readRequest(services: Services, approval: StoredApproval): Promise<JsonObject | undefined> {
  const { database, keyring } = services;
  const query = database.builder.selectFrom(tableOf(services)).select("request").where("id", "=", approval.id);
  const [row = {}] = (await database.execute(query)).rows;
  const request = openPart(keyring, approval, "request", row);
  return isJsonObject(request) ? request : undefined;
}

export async function insertApproval(
  services: Services,
  session: Session,
  approval: StoredApproval,
  { request, pendingDigest }: { request: JsonObject; pendingDigest: string },
): Promise<void> {
  const { database, keyring } = services;
  const { id, kind, model, status, subject } = approval;
  const cells: CellRow = {
    id,
    kind,
    model,
    status,
    requester: subject.requester.email,
    requested_at: approval.requestedAt,
    expires_at: approval.expiresAt,
    record_digest: subject.key === null ? null : digestOf(keyring, [model, subject.key]),
    pending_digest: pendingDigest,
    subject: sealPart(keyring, approval, "subject", subject),
    request: sealPart(keyring, approval, "request", request),
  };
  await session.execute(database.builder.insertInto(tableOf(services)).values(cells));
}

/**
 * Closes a pending request, and says whether this call was the one to do it. The row stays locked until the
 * transaction ends, so of two callers in any two processes, one alone gets true.
 */
export async function claimApproval(
  services: Services,
  session: Session,
  { id }: StoredApproval,
  status: ApprovalStatus,
): Promise<boolean> {
  const claim = services.database.builder
    .updateTable(tableOf(services))
    // The request goes, since it may hold a value that is never to be read back.
    .set({ status, pending_digest: null, request: null })
    .where("id", "=", id)
    .where("status", "=", "pending")
    .where("expires_at", status === "expired" ? "<=" : ">", new Date().toISOString());
  return (await session.execute(claim)).affected === 1;
}

export async function storeOutcome(
  services: Services,
  session: Session,
  approval: StoredApproval,
  outcome: Outcome,
): Promise<void> {
  const { database, keyring } = services;
  const cells = { outcome: sealPart(keyring, approval, "outcome", outcome) };
  await session.execute(database.builder.updateTable(tableOf(services)).set(cells).where("id", "=", approval.id));
}

function tableOf({ database }: Services): string {
  return database.dialect.stateTable("approvals");
}
