import { z } from "zod";
import type { RunContext } from "../../operations/context.ts";
import { LouverError } from "../../wire/errors.ts";
import type { IssuedLink, PersonAccess } from "../../wire/people.ts";
import { checkInput, emailSchema } from "../account-input.ts";
import { findUser } from "../find-users.ts";
import { checkAccess } from "./check-access.ts";
import { dropLink, findLinks, insertLink } from "./link-store.ts";
import { accessRequest, idSchema } from "./requests.ts";
import { type PeopleRun, runOnPeople } from "./run.ts";

const inviteRequest = accessRequest.extend({ email: z.unknown().optional() });
const revokeRequest = z.strictObject({ id: idSchema });

/** The account is made only when the link is used. A new invitation replaces an earlier one to the same email. */
export function invitePerson(context: RunContext, input: unknown): Promise<IssuedLink> {
  const operation = { tool: "invitation_create", action: "user_change", schema: inviteRequest } as const;
  return runOnPeople(context, operation, input, async (run, request) => {
    const { admin, database, session } = run;
    const { email } = checkInput(z.object({ email: emailSchema }), request);
    run.note({ email });
    const blank: PersonAccess = { roles: [], tenant: admin.tenant, user_id: null, metadata: {} };
    const account = { ...blank, ...(await checkAccess(run, email, { ...blank, ...request })) };
    const replaced = await makeWayFor(run, email);
    const issuer = { email: admin.principal.email, role: admin.role };
    const { id, issued } = await insertLink(database, session, { kind: "invitation", email, issuer, account });
    run.note({ id, replaced, from: null, to: { ...account, expires_at: issued.expires_at } });
    return issued;
  });
}

export function revokeInvitation(context: RunContext, input: unknown): Promise<void> {
  const operation = { tool: "invitation_revoke", action: "user_change", schema: revokeRequest } as const;
  return runOnPeople(context, operation, input, async ({ admin, database, session, note }, { id }) => {
    note({ id });
    const [link] = await findLinks(database, session, { id });
    if (!link?.account || !admin.knows(link.account.tenant)) {
      throw new LouverError("NOT_FOUND", "There is no such invitation. It may have been used or revoked.");
    }
    if (!admin.manages(link.account)) {
      throw new LouverError("FORBIDDEN", "This invitation gives a role that you can't grant.");
    }
    await dropLink(database, session, id);
    note({ email: link.email, from: { ...link.account, expires_at: link.expiresAt }, to: null });
  });
}

/** Gives the ids of the invitations that it drops. What other tenants have under this email makes no difference. */
async function makeWayFor({ admin, database, session }: PeopleRun, email: string): Promise<string[]> {
  const refuse = (message: string): never => {
    throw new LouverError("VALIDATION_ERROR", message, { fields: { email: message } });
  };
  const user = await findUser(database, email, session);
  if (user && admin.knows(user.principal.tenant_id)) refuse(`${email} already has an account.`);
  const replaced: string[] = [];
  for (const { id, account } of await findLinks(database, session, { email })) {
    if (!account || !admin.knows(account.tenant)) continue;
    if (!admin.manages(account)) refuse(`${email} is already invited, with a role that you can't grant.`);
    await dropLink(database, session, id);
    replaced.push(id);
  }
  return replaced;
}
