import { z } from "zod";
import type { Database, Session } from "../../db/database.ts";
import { LouverError } from "../../wire/errors.ts";
import { checkInput } from "../account-input.ts";
import { limitAttempts } from "../attempts/limit-attempts.ts";
import { checkCode, codeSchema } from "../second-factor/check-code.ts";
import { issueRecoveryCodes } from "../second-factor/recovery-codes.ts";
import { removeSecondFactor } from "../second-factor/reset.ts";
import { hasSecondFactor } from "../second-factor/status.ts";
import { markConfirmed, offerTotp } from "../second-factor/totp.ts";
import { endOtherSessions } from "../sessions.ts";
import type { Call, Endpoint, Outcome } from "./endpoint.ts";
import { changeOwnAccount, checkPassword, requireOwner } from "./own-account.ts";

export const beginTotp: Endpoint = {
  tool: "totp_begin",
  action: "user_change",
  async run(call: Call): Promise<Outcome> {
    const { services, publicUrl } = call.runtime;
    const owner = await requireOwner(call);
    const { user } = owner;
    const { password } = checkInput(z.strictObject({ password: z.string().optional() }), call.body);
    const reply = await limitAttempts(call, user.email, async () => {
      await checkPassword(call, owner, password);
      return changeOwnAccount(call, owner, async (session) => {
        await assertOff(services.database, session, user.id);
        await removeSecondFactor(services.database, session, user.id);
        // Apps split the label at colons, which a port or an IPv6 address would bring.
        return offerTotp(services, session, user, new URL(publicUrl).hostname.replaceAll(":", "."));
      });
    });
    return { reply, cookies: [] };
  },
};

export const confirmTotp: Endpoint = {
  tool: "totp_enable",
  action: "user_change",
  async run(call: Call): Promise<Outcome> {
    const { database } = call.runtime.services;
    const owner = await requireOwner(call);
    const { user } = owner;
    const { code } = checkInput(z.strictObject({ code: codeSchema }), call.body);
    const codes = await limitAttempts(call, user.email, async () => {
      const spendCode = await checkCode(call, user.id, code);
      return changeOwnAccount(call, owner, async (session) => {
        await assertOff(database, session, user.id);
        await spendCode(session);
        await markConfirmed(database, session, user.id);
        await endOtherSessions(database, session, user.id, owner.token);
        return issueRecoveryCodes(database, session, user.id);
      });
    });
    return { reply: { recovery_codes: codes }, cookies: [] };
  },
};

async function assertOff(database: Database, session: Session, userId: string): Promise<void> {
  if (!(await hasSecondFactor(database, userId, session))) return;
  throw new LouverError("CONFLICT", "Two-step sign-in is already on. To use another app, turn it off first.");
}
