import { sql } from "kysely";
import type { Session } from "../../db/database.ts";
import { deleteFound } from "../../db/state/delete-found.ts";
import type { JsonValue } from "../../views/json.ts";
import { MAX_JSON_DEPTH, parseJson, stringifyJson } from "../../views/json-text.ts";
import type { Services } from "../context.ts";
import type { Claim } from "./claim.ts";

export const SWEEP_EVERY_MS = 60_000;
/** A sweep takes the keys that would expire before the next, so that no reply outlasts its key. Each still gets a whole day. */
const LIFE_MS = 24 * 60 * 60 * 1000 + SWEEP_EVERY_MS;
const TABLE = "idempotency_keys";

export interface UsedKey extends Claim {
  /** The record of the write that used it. */
  auditId: string;
}

export interface FoundKey extends UsedKey {
  /** Undefined when the row was altered. */
  reply: JsonValue | undefined;
  standing: "committed" | "unsettled" | "unknown";
}

const fromNow = (milliseconds: number): string => new Date(Date.now() + milliseconds).toISOString();

export async function findKey(services: Services, id: string): Promise<FoundKey | undefined> {
  const { database, keyring } = services;
  const keys = database.builder.selectFrom(database.dialect.stateTable(TABLE)).selectAll();
  const [row] = (await database.execute(keys.where("id", "=", id).where("expires_at", ">", fromNow(0)))).rows;
  if (!row) return undefined;
  const used: UsedKey = {
    id,
    requestDigest: String(row.request_digest),
    accessDigest: String(row.access_digest),
    auditId: String(row.audit_id),
  };
  const text = keyring.open("idempotency", bindingOf(used), String(row.reply));
  // A reply wraps values that may themselves be nested to the limit.
  const reply = text === undefined ? undefined : parseJson(text, 2 * MAX_JSON_DEPTH);
  return { ...used, reply, standing: await standingOf(services, used.auditId) };
}

/** Waits for another transaction that holds the key, and fails with a `unique` fault if that one commits. */
export async function insertKey({ database }: Services, session: Session, key: UsedKey): Promise<void> {
  const { builder, dialect } = database;
  const table = dialect.stateTable(TABLE);
  await session.execute(builder.deleteFrom(table).where("id", "=", key.id).where("expires_at", "<=", fromNow(0)));
  await session.execute(
    builder.insertInto(table).values({
      id: key.id,
      request_digest: key.requestDigest,
      access_digest: key.accessDigest,
      audit_id: key.auditId,
      expires_at: fromNow(LIFE_MS),
    }),
  );
}

export async function storeReply(services: Services, session: Session, key: UsedKey, reply: unknown): Promise<void> {
  const { builder, dialect } = services.database;
  const sealed = services.keyring.seal("idempotency", bindingOf(key), stringifyJson(reply ?? null));
  await session.execute(builder.updateTable(dialect.stateTable(TABLE)).set({ reply: sealed }).where("id", "=", key.id));
}

/** Frees the keys of writes that turned out not to commit, so that a retry runs. */
export async function releaseKeys({ database }: Services, session: Session, auditIds: string[]): Promise<void> {
  if (auditIds.length === 0) return;
  const keys = { table: database.dialect.stateTable(TABLE), key: "id" };
  await deleteFound(database, session, keys, sql`audit_id in (${sql.join(auditIds)})`);
}

/** With a separate state database a key is stored before its write commits, and only the log says how that went. */
async function standingOf({ database }: Services, auditId: string): Promise<FoundKey["standing"]> {
  if (!database.data) return "committed";
  const log = database.builder.selectFrom(database.dialect.stateTable("audit"));
  const [record] = (await database.execute(log.select("success").where("id", "=", auditId))).rows;
  if (!record) return "unsettled";
  return Number(record.success) === 1 ? "committed" : "unknown";
}

export async function sweepKeys({ database }: Services): Promise<void> {
  const keys = database.builder.deleteFrom(database.dialect.stateTable(TABLE));
  await database.transaction((session) => session.execute(keys.where("expires_at", "<=", fromNow(SWEEP_EVERY_MS))));
}

function bindingOf({ id, requestDigest, accessDigest, auditId }: UsedKey): string {
  return JSON.stringify([id, requestDigest, accessDigest, auditId]);
}
