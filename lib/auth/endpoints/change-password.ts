import { z } from "zod";
import { LouverError } from "../../wire/errors.ts";
import { checkInput, passwordSchema } from "../account-input.ts";
import { limitAttempts } from "../attempts/limit-attempts.ts";
import { storePassword } from "../credentials.ts";
import { assertEnrolled } from "../second-factor/requirement.ts";
import { hashPassword } from "../secrets.ts";
import { endOtherSessions } from "../sessions.ts";
import type { Call, Endpoint, Outcome } from "./endpoint.ts";
import { changeOwnAccount, checkPassword, requireOwner, usablePasswordHash } from "./own-account.ts";

const bodySchema = z.strictObject({ password: z.string("Enter your present password."), new_password: passwordSchema });

export const changePassword: Endpoint = {
  tool: "password_change",
  action: "user_change",
  async run(call: Call): Promise<Outcome> {
    const { database } = call.runtime.services;
    const owner = await requireOwner(call);
    assertEnrolled(owner);
    const { user } = owner;
    const { password, new_password } = checkInput(bodySchema, call.body);
    // Giving themselves a password would let someone outlast their account at the provider.
    if ((await usablePasswordHash(call.runtime, user.id)) === undefined) {
      throw new LouverError("FORBIDDEN", "You don't sign in to Louver with a password, so there is none to change.");
    }
    await limitAttempts(call, user.email, async () => {
      await checkPassword(call, owner, password);
      const hash = await hashPassword(new_password);
      await changeOwnAccount(call, owner, async (session) => {
        await storePassword(database, session, user.id, hash);
        await endOtherSessions(database, session, user.id, owner.token);
      });
    });
    return { reply: {}, cookies: [] };
  },
};
