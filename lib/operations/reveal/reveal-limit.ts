// How many values a person has revealed lately. The count is theirs, whichever role, token or process they use.
import { DatabaseFault } from "../../db/fault.ts";
import type { RevealSettings } from "../../policy/reveal-settings.ts";
import { counted } from "../../views/labels.ts";
import { LouverError } from "../../wire/errors.ts";
import type { RunContext } from "../context.ts";
import type { Run } from "../record-operation.ts";

export const MINUTE_MS = 60_000;

/** Makes the row that `takeTurn` locks. It runs outside the transaction, which losing the race to insert would abort. */
export async function prepareTurn({ services: { database }, principal: { email } }: RunContext): Promise<void> {
  const { builder, dialect } = database;
  const table = dialect.stateTable("reveal_turns");
  const found = await database.execute(builder.selectFrom(table).select("email").where("email", "=", email));
  if (found.rows.length > 0) return;
  try {
    await database.execute(builder.insertInto(table).values({ email, taken_at: new Date().toISOString() }));
  } catch (error) {
    if (!(error instanceof DatabaseFault && error.kind === "unique")) throw error;
  }
}

/** Holds up the person's other reveals until this transaction ends. */
export async function takeTurn({ context, session }: Run): Promise<void> {
  const { builder, dialect } = context.services.database;
  await session.execute(
    builder
      .updateTable(dialect.stateTable("reveal_turns"))
      .set({ taken_at: new Date().toISOString() })
      .where("email", "=", context.principal.email),
  );
}

/** Counts one reveal, after `takeTurn`, and gives how many are left. Throws `RATE_LIMITED` when none was. */
export async function countReveal({ context, grant, session }: Run): Promise<number> {
  const { builder, dialect } = context.services.database;
  const { email } = context.principal;
  const settings = grant.access.role.reveals;
  const table = dialect.stateTable("reveals");
  const now = Date.now();
  const ago = (minutes: number): string => new Date(now - minutes * MINUTE_MS).toISOString();

  const { rows: recent } = await session.execute(
    builder
      .selectFrom(table)
      .select("revealed_at")
      .where("email", "=", email)
      .where("revealed_at", ">", ago(settings.period_minutes))
      .orderBy("revealed_at", "desc")
      .limit(settings.limit),
  );
  const lastThatFits = recent[settings.limit - 1];
  if (lastThatFits) {
    throw limitReached(
      settings,
      Date.parse(String(lastThatFits.revealed_at)) + settings.period_minutes * MINUTE_MS - now,
    );
  }

  // Another of the person's roles may look further back than this one.
  const longestPeriod = Math.max(...[...context.policy.roles.values()].map(({ reveals }) => reveals.period_minutes));
  await session.execute(
    builder.deleteFrom(table).where("email", "=", email).where("revealed_at", "<=", ago(longestPeriod)),
  );
  await session.execute(builder.insertInto(table).values({ id: crypto.randomUUID(), email, revealed_at: ago(0) }));
  return settings.limit - recent.length - 1;
}

function limitReached({ limit, period_minutes }: RevealSettings, waitMs: number): LouverError {
  const allowance = `Your role may reveal ${counted(limit, "value")} in ${counted(period_minutes, "minute")}.`;
  const message = `${allowance} Try again in ${counted(Math.ceil(waitMs / MINUTE_MS), "minute")}.`;
  return new LouverError("RATE_LIMITED", message, {
    limit,
    period_minutes,
    retry_after_seconds: Math.ceil(waitMs / 1000),
  });
}
