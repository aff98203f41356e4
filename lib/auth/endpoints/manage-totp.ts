import { z } from "zod";
import type { Database, Session } from "../../db/database.ts";
import { LouverError } from "../../wire/errors.ts";
import { checkInput } from "../account-input.ts";
import { limitAttempts } from "../attempts/limit-attempts.ts";
import { checkCode, codeSchema } from "../second-factor/check-code.ts";
import { issueRecoveryCodes } from "../second-factor/recovery-codes.ts";
import { removeSecondFactor } from "../second-factor/reset.ts";
import { hasSecondFactor } from "../second-factor/status.ts";
import type { Call, Endpoint, Outcome } from "./endpoint.ts";
import { changeOwnAccount, checkPassword, requireOwner } from "./own-account.ts";

const bodySchema = z.strictObject({ password: z.string().optional(), code: codeSchema });

export const disableTotp: Endpoint = {
  tool: "totp_disable",
  action: "user_change",
  async run(call: Call): Promise<Outcome> {
    await withBothFactors(call, removeSecondFactor);
    return { reply: {}, cookies: [] };
  },
};

export const renewRecoveryCodes: Endpoint = {
  tool: "recovery_codes_renew",
  action: "user_change",
  async run(call: Call): Promise<Outcome> {
    return { reply: { recovery_codes: await withBothFactors(call, issueRecoveryCodes) }, cookies: [] };
  },
};

async function withBothFactors<Result>(
  call: Call,
  change: (database: Database, session: Session, userId: string) => Promise<Result>,
): Promise<Result> {
  const { database } = call.runtime.services;
  const owner = await requireOwner(call);
  const { user } = owner;
  const { password, code } = checkInput(bodySchema, call.body);
  if (!(await hasSecondFactor(database, user.id))) throw new LouverError("CONFLICT", "Two-step sign-in is not on.");
  return limitAttempts(call, user.email, async () => {
    await checkPassword(call, owner, password);
    const spendCode = await checkCode(call, user.id, code);
    return changeOwnAccount(call, owner, async (session) => {
      await spendCode(session);
      return change(database, session, user.id);
    });
  });
}
