// One row for each attempt that has not succeeded. It is written before the check, so that parallel guesses count too.
import { randomUUID } from "node:crypto";
import type { Database, Session } from "../../db/database.ts";
import { recordEvent } from "../../operations/record-event.ts";
import { describeForLog } from "../../operations/safe-errors.ts";
import { errorBody } from "../../wire/errors.ts";
import { type Call, RecordedRefusal } from "../endpoints/endpoint.ts";
import { changeAccounts } from "../installation.ts";
import { networkOf } from "./network-of.ts";

export const MOST_FAILURES = { account: 10, address: 50 } as const;
export const WINDOW_MS = 15 * 60 * 1000;

type Subject = keyof typeof MOST_FAILURES;
type Subjects = Record<Subject, string | null>;

/** The failure whose expiry makes room for another attempt. */
interface Block {
  by: Subject;
  id: string;
  expiresAt: string;
  isRecorded: boolean;
}

/**
 * Runs a check of a password or a code, unless the email or the caller's address has failed too often. A success takes
 * back only its own attempt: if it cleared the rest, knowing the password would buy endless guesses at the code.
 */
export async function limitAttempts<Result>(call: Call, email: string, check: () => Promise<Result>): Promise<Result> {
  const { database, logger } = call.runtime.services;
  const id = await beginAttempt(call, { account: email, address: call.address ? networkOf(call.address) : null });
  const result = await check();
  await database
    .execute(database.builder.deleteFrom(tableOf(database)).where("id", "=", id))
    .catch((error: unknown) => {
      logger.error(describeForLog(error), "A successful sign-in attempt stays counted as a failure");
    });
  return result;
}

async function beginAttempt(call: Call, subjects: Subjects): Promise<string> {
  const { database } = call.runtime.services;
  const { builder } = database;
  // A flood is turned away without the lock, and writes nothing.
  const known = await findBlock(database, database, subjects);
  if (known?.isRecorded) throw refusalFor(known);

  const id = randomUUID();
  const block = await changeAccounts(database, async (session) => {
    const found = await findBlock(database, session, subjects);
    if (found) {
      if (!found.isRecorded) await recordBlock(call, session, found, subjects);
      return found;
    }
    const now = Date.now();
    const row = { id, ...subjects, expires_at: new Date(now + WINDOW_MS).toISOString(), refusal_recorded: 0 };
    await session.execute(builder.deleteFrom(tableOf(database)).where("expires_at", "<=", new Date(now).toISOString()));
    await session.execute(builder.insertInto(tableOf(database)).values(row));
    return undefined;
  });
  if (block) throw refusalFor(block);
  return id;
}

/** Of two blocks, the one that lasts longer. */
async function findBlock(database: Database, session: Session, subjects: Subjects): Promise<Block | undefined> {
  let longest: Block | undefined;
  for (const by of ["account", "address"] as const) {
    if (subjects[by] === null) continue;
    const { rows } = await session.execute(
      database.builder
        .selectFrom(tableOf(database))
        .select(["id", "expires_at", "refusal_recorded"])
        .where(by, "=", subjects[by])
        .where("expires_at", ">", new Date().toISOString())
        .orderBy("expires_at", "desc")
        .orderBy("id")
        .limit(MOST_FAILURES[by]),
    );
    const row = rows[MOST_FAILURES[by] - 1];
    if (!row || (longest && longest.expiresAt >= String(row.expires_at))) continue;
    longest = {
      by,
      id: String(row.id),
      expiresAt: String(row.expires_at),
      isRecorded: Number(row.refusal_recorded) !== 0,
    };
  }
  return longest;
}

async function recordBlock({ runtime, attempt }: Call, session: Session, block: Block, who: Subjects): Promise<void> {
  const { database } = runtime.services;
  await session.execute(
    database.builder.updateTable(tableOf(database)).set({ refusal_recorded: 1 }).where("id", "=", block.id),
  );
  const inputs = { email: who.account, address: who.address, limited_by: block.by, until: block.expiresAt };
  await recordEvent(runtime.services, { ...attempt, inputs, error: errorBody(refusalFor(block)) }, session);
}

function refusalFor({ by, expiresAt }: Block): RecordedRefusal {
  const seconds = Math.max(1, Math.ceil((Date.parse(expiresAt) - Date.now()) / 1000));
  const minutes = Math.ceil(seconds / 60);
  const whose = by === "account" ? "for this email" : "from your network";
  const message = `Too many failed attempts ${whose}. Try again in ${minutes === 1 ? "a minute" : `${minutes} minutes`}.`;
  return new RecordedRefusal("RATE_LIMITED", message, { retry_after_seconds: seconds });
}

function tableOf({ dialect }: Database): string {
  return dialect.stateTable("sign_in_attempts");
}
