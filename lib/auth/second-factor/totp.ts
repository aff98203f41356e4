// RFC 6238, computed by better-auth's library. Its plugin is not used: it accepts a code again until the code expires.
import { timingSafeEqual } from "node:crypto";
import { createOTP } from "@better-auth/utils/otp";
import type { Database, Session } from "../../db/database.ts";
import type { Services } from "../../operations/context.ts";
import type { TotpOffer } from "../../wire/sign-in.ts";
import { randomPassword } from "../secrets.ts";
import type { User } from "../user.ts";

const STEP_MS = 30_000;

export interface StoredTotp {
  /** Undefined once `LOUVER_SECRET` has changed. */
  secret: string | undefined;
  sealed: string;
}

/** Stores a new secret, which counts for nothing until a code confirms it. */
export async function offerTotp(services: Services, session: Session, user: User, host: string): Promise<TotpOffer> {
  const { database, keyring } = services;
  const secret = randomPassword();
  const row = { user_id: user.id, sealed_secret: keyring.seal("totp", user.id, secret), last_step: 0 };
  await session.execute(database.builder.insertInto(tableOf(database)).values(row));
  const uri = createOTP(secret).url("Louver", `${user.email} (${host})`);
  return { uri, key: new URL(uri).searchParams.get("secret") ?? "" };
}

export async function readTotp({ database, keyring }: Services, userId: string): Promise<StoredTotp | undefined> {
  const { rows } = await database.execute(
    database.builder.selectFrom(tableOf(database)).select("sealed_secret").where("user_id", "=", userId),
  );
  if (!rows[0]) return undefined;
  const sealed = String(rows[0].sealed_secret);
  return { sealed, secret: keyring.open("totp", userId, sealed) };
}

/** The time step that six digits belong to. The steps either side of now count, for a clock that is a little off. */
export async function stepOf(secret: string, digits: string): Promise<number | undefined> {
  const now = Math.floor(Date.now() / STEP_MS);
  for (const step of [now + 1, now, now - 1]) {
    if (timingSafeEqual(Buffer.from(await createOTP(secret).hotp(step)), Buffer.from(digits))) return step;
  }
  return undefined;
}

/** False if this step or a later one was already used, or the secret has been replaced. */
export async function spendStep(
  database: Database,
  session: Session,
  sealed: string,
  userId: string,
  step: number,
): Promise<boolean> {
  const { affected } = await session.execute(
    database.builder
      .updateTable(tableOf(database))
      .set({ last_step: step })
      .where("user_id", "=", userId)
      .where("sealed_secret", "=", sealed)
      .where("last_step", "<", step),
  );
  return affected === 1;
}

export async function markConfirmed(database: Database, session: Session, userId: string): Promise<void> {
  const confirmed = { confirmed_at: new Date().toISOString() };
  await session.execute(database.builder.updateTable(tableOf(database)).set(confirmed).where("user_id", "=", userId));
}

function tableOf({ dialect }: Database): string {
  return dialect.stateTable("second_factors");
}
