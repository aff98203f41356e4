import type { RunContext } from "../../operations/context.ts";
import { LouverError } from "../../wire/errors.ts";
import type { IssuedLink } from "../../wire/people.ts";
import { readPasswordHash } from "../credentials.ts";
import { clearSecondFactor } from "../second-factor/reset.ts";
import { endSessionsOf } from "../sessions.ts";
import type { User } from "../user.ts";
import { dropResetLinks, findLinks, insertLink } from "./link-store.ts";
import { personRequest } from "./requests.ts";
import { type PeopleRun, requirePerson, runOnPeople } from "./run.ts";
import { listSignIns } from "./sign-ins.ts";

/** Ends the person's sign-ins, and replaces any earlier link. */
export function createResetLink(context: RunContext, input: unknown): Promise<IssuedLink> {
  return resetting(context, "reset_link_create", input, async (run, user) => {
    const { admin, database, session } = run;
    const { email } = user;
    if (user.disabled) throw new LouverError("CONFLICT", `${email} is disabled, so a link would not work.`);
    // A password would let them outlast their account at the provider.
    if ((await readPasswordHash(database, user.id, session)) === undefined) {
      throw new LouverError("CONFLICT", `${email} does not sign in with a password, so there is none to reset.`);
    }
    const from = {
      link_id: await resetLinkId(run, user),
      sign_ins: (await listSignIns(run, user)).map(({ id }) => id),
    };
    await dropResetLinks(database, session, user.id);
    await endSessionsOf(database, session, user.id);
    const issuer = { email: admin.principal.email, role: admin.role };
    const { id, issued } = await insertLink(database, session, { kind: "reset", email, issuer });
    run.note({ from, to: { link_id: id, sign_ins: [] }, expires_at: issued.expires_at });
    return issued;
  });
}

export function revokeResetLink(context: RunContext, input: unknown): Promise<void> {
  return resetting(context, "reset_link_revoke", input, async (run, user) => {
    const id = await resetLinkId(run, user);
    if (id === null) throw new LouverError("NOT_FOUND", "There is no reset link. It may have been used or revoked.");
    await dropResetLinks(run.database, run.session, user.id);
    run.note({ from: { link_id: id }, to: { link_id: null } });
  });
}

export function resetPersonTotp(context: RunContext, input: unknown): Promise<void> {
  return resetting(context, "totp_reset", input, async ({ database, session, note }, user) => {
    const wasOn = await clearSecondFactor(database, session, user);
    note({ changed: wasOn ? ["totp"] : [], from: { totp_enabled: wasOn }, to: { totp_enabled: false } });
  });
}

/** Never on oneself, which would get round the password that the account page asks for. */
function resetting<Reply>(
  context: RunContext,
  tool: string,
  input: unknown,
  work: (run: PeopleRun, user: User) => Promise<Reply>,
): Promise<Reply> {
  return runOnPeople(context, { tool, action: "user_change", schema: personRequest }, input, async (run, { email }) => {
    const user = await requirePerson(run, email);
    run.admin.assertMayChange(user);
    return work(run, user);
  });
}

async function resetLinkId({ database, session }: PeopleRun, { email }: User): Promise<string | null> {
  return (await findLinks(database, session, { kind: "reset", email }))[0]?.id ?? null;
}
