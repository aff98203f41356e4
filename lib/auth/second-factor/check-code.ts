import { z } from "zod";
import type { Session } from "../../db/database.ts";
import { fieldError } from "../account-input.ts";
import type { Call } from "../endpoints/endpoint.ts";
import { spendRecoveryCode } from "./recovery-codes.ts";
import { readTotp, spendStep, stepOf } from "./totp.ts";

const WHAT_TO_ENTER = "Enter the six digits from your authenticator app, or a recovery code.";
const WRONG = "That code is wrong or has expired. Enter the one that your app shows now.";

export const codeSchema = z
  .string(WHAT_TO_ENTER)
  .transform((text) => text.replace(/[\s-]/g, "").toLowerCase())
  .pipe(z.string().regex(/^(\d{6}|[a-z\d]{16})$/, WHAT_TO_ENTER));

/** Throws unless the code is still unused. Run it in the transaction of what the code allows, so that a failure costs no code. */
export type SpendCode = (session: Session) => Promise<void>;

export async function checkCode({ runtime, attempt }: Call, userId: string, code: string): Promise<SpendCode> {
  const { database } = runtime.services;
  const isRecovery = code.length > 6;
  attempt.inputs = { ...attempt.inputs, factor: isRecovery ? "recovery_code" : "totp" };
  function refuse(cause: string, message: string): never {
    attempt.inputs = { ...attempt.inputs, cause };
    throw fieldError("code", message);
  }
  if (isRecovery) {
    return async (session) => {
      if (await spendRecoveryCode(database, session, userId, code)) return;
      refuse("wrong_code", "That recovery code is wrong, or has been used.");
    };
  }

  const stored = await readTotp(runtime.services, userId);
  if (!stored) refuse("wrong_code", WRONG);
  if (stored.secret === undefined) {
    refuse("unreadable_key", "Louver's secret has changed, so it can't check your app's codes. Use a recovery code.");
  }
  const step = await stepOf(stored.secret, code);
  if (step === undefined) refuse("wrong_code", WRONG);
  return async (session) => {
    if (await spendStep(database, session, stored.sealed, userId, step)) return;
    refuse("used_code", "That code has been used. Wait for your app to show the next one.");
  };
}
