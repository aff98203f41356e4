// The other end of an invitation or a reset link. Its holder is not signed in.
import { z } from "zod";
import type { Session } from "../../db/database.ts";
import type { Services } from "../../operations/context.ts";
import { recordEvent } from "../../operations/record-event.ts";
import { LouverError } from "../../wire/errors.ts";
import type { LinkOptions } from "../../wire/people.ts";
import { checkInput, passwordSchema } from "../account-input.ts";
import { insertUser } from "../add-user.ts";
import { forgiveAccount } from "../attempts/forgive.ts";
import type { Attempt } from "../endpoints/endpoint.ts";
import { findUser, requireUser } from "../find-users.ts";
import { changeAccounts } from "../installation.ts";
import { hashPassword, tokenHash } from "../secrets.ts";
import { describeChange, writeUser } from "../update-user.ts";
import type { Author, User } from "../user.ts";
import { Admin } from "./admin.ts";
import { assertUserIdIsFree } from "./check-access.ts";
import { dropLink, findLinks, hasExpired, type InvitationLink, type Link } from "./link-store.ts";

interface WorkingLink {
  link: Link;
  issuer: Admin;
}

/** Null for a link that does not work. Looking does not use it up, as chat programs fetch links to preview them. */
export async function linkOptions(services: Services, token: string): Promise<LinkOptions | null> {
  const found = await findWorkingLink(services, services.database, token);
  if (!found) return null;
  const { id, kind, email } = found.link;
  await recordEvent(services, { tool: "link_open", action: "read", inputs: { link_id: id, kind, email } });
  return { kind, email };
}

/** Sets the password and spends the link, in one transaction. It signs nobody in. */
export async function redeemLink(services: Services, token: string, input: unknown, attempt: Attempt): Promise<User> {
  const { database } = services;
  const { requestId, traceId } = attempt;
  // Hashing is slow, so it comes after this first look and before the lock.
  const { id, kind, email } = (await requireWorkingLink(services, database, token)).link;
  attempt.inputs = { link_id: id, kind, email };
  const { password } = checkInput(z.object({ password: passwordSchema }), { password: input });
  const passwordHash = await hashPassword(password);

  return changeAccounts(database, async (session) => {
    const { link, issuer } = await requireWorkingLink(services, session, token);
    await dropLink(database, session, id);
    await forgiveAccount(database, session, email);
    if (link.kind === "invitation")
      return join(services, session, { link, issuer, passwordHash }, { requestId, traceId });
    const before = await requireUser(database, email, session);
    const after = await writeUser(database, session, before, { passwordHash });
    const inputs = { ...describeChange(before, after, ["password"]), link_id: id };
    const event = { requestId, traceId, principal: after.principal, tool: "password_reset", action: "user_change" };
    await recordEvent(services, { ...event, inputs }, session);
    return after;
  });
}

async function join(
  services: Services,
  session: Session,
  { link, issuer, passwordHash }: { link: InvitationLink; issuer: Admin; passwordHash: string },
  ids: Author,
): Promise<User> {
  const { database } = services;
  const { email, account } = link;
  const { roles, tenant, user_id, metadata } = account;
  const refuse = (): never => {
    throw new LouverError(
      "CONFLICT",
      "This invitation can't be used. If you have an account, sign in. If not, ask for a new link.",
    );
  };
  if (await findUser(database, email, session)) refuse();
  // Someone may have been given the id since.
  await assertUserIdIsFree({ admin: issuer, database, session }, email, user_id ?? email).catch((error: unknown) =>
    error instanceof LouverError ? refuse() : Promise.reject(error),
  );
  // The record is the new person's own, so that their tenant's reviewers find it.
  const principal = { email, roles, metadata, tenant_id: tenant, user_id: user_id ?? email };
  const user = { email, roles, tenant, userId: user_id, metadata, passwordHash };
  return insertUser(services, session, user, { ...ids, principal });
}

async function requireWorkingLink(services: Services, session: Session, token: string): Promise<WorkingLink> {
  const found = await findWorkingLink(services, session, token);
  if (found) return found;
  throw new LouverError(
    "FORBIDDEN",
    "This link does not work. It has expired, or was used or revoked. Ask for a new one.",
  );
}

/** A link works only while its author could still make it, so that none outlives their rights or follows a promotion. */
async function findWorkingLink(services: Services, session: Session, token: string): Promise<WorkingLink | null> {
  const [link] = await findLinks(services.database, session, { token_hash: tokenHash(token) });
  if (!link || hasExpired(link)) return null;
  const issuer = await Admin.find(services, session, link.issuer.email, link.issuer.role);
  if (!issuer) return null;
  if (link.kind === "invitation") return issuer.manages(link.account) ? { link, issuer } : null;
  const user = await findUser(services.database, link.email, session);
  return user && !user.disabled && issuer.whyLocked(user) === null ? { link, issuer } : null;
}
