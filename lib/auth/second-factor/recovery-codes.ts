import { randomBytes } from "node:crypto";
import { base32 } from "@better-auth/utils/base32";
import type { Database, Session } from "../../db/database.ts";
import { tokenHash } from "../secrets.ts";

const CODES = 10;
/** 80 bits: too many to find from a hash, and few enough to type. */
const CODE_BYTES = 10;

/** Replaces the user's codes. The new ones are given out once, as `abcd-efgh-ijkl-mnop`. */
export async function issueRecoveryCodes(database: Database, session: Session, userId: string): Promise<string[]> {
  const codes = Array.from({ length: CODES }, () => base32.encode(randomBytes(CODE_BYTES)).toLowerCase());
  const rows = codes.map((code) => ({ user_id: userId, code_hash: hashOf(userId, code) }));
  await session.execute(database.builder.deleteFrom(tableOf(database)).where("user_id", "=", userId));
  await session.execute(database.builder.insertInto(tableOf(database)).values(rows));
  return codes.map((code) => code.replace(/.{4}(?!$)/g, "$&-"));
}

/** `code` is in lower case, with no dashes. False if it is not, or no longer, one of the user's. */
export async function spendRecoveryCode(
  database: Database,
  session: Session,
  userId: string,
  code: string,
): Promise<boolean> {
  const { affected } = await session.execute(
    database.builder
      .deleteFrom(tableOf(database))
      .where("user_id", "=", userId)
      .where("code_hash", "=", hashOf(userId, code)),
  );
  return affected === 1;
}

export async function countRecoveryCodes(database: Database, userId: string): Promise<number> {
  const codes = database.builder.selectFrom(tableOf(database)).select("user_id").where("user_id", "=", userId);
  return (await database.execute(codes)).rows.length;
}

// Not keyed by the project's secret, so that the codes still let people in after it changes.
function hashOf(userId: string, code: string): string {
  return tokenHash(`${userId}:${code}`);
}

function tableOf({ dialect }: Database): string {
  return dialect.stateTable("recovery_codes");
}
