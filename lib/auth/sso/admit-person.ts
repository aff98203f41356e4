import type { Database, Session } from "../../db/database.ts";
import { recordEvent } from "../../operations/record-event.ts";
import { jsonEqual } from "../../views/json.ts";
import type { UserChanges } from "../account-input.ts";
import { insertUser } from "../add-user.ts";
import { listTokens, markRevoked } from "../api-tokens.ts";
import { removePassword } from "../credentials.ts";
import type { Call } from "../endpoints/endpoint.ts";
import { findUser } from "../find-users.ts";
import { changeAccounts } from "../installation.ts";
import { endSessionsOf } from "../sessions.ts";
import { describeChange, writeUser } from "../update-user.ts";
import type { Author, User } from "../user.ts";
import { findLinkedUser, type Link, linkUser } from "./links.ts";
import { isVerified, mapDetails, mapEmail, mapRoles } from "./map-claims.ts";
import type { ProvenPerson } from "./provider.ts";
import { SsoRefusal } from "./refusal.ts";
import type { SingleSignOn } from "./settings.ts";

/** The user that a provider's account signs in as, made or brought up to date from its claims. */
export async function admitPerson(call: Call, sso: SingleSignOn, { subject, claims }: ProvenPerson): Promise<User> {
  const { services } = call.runtime;
  const { database } = services;
  const link: Link = { issuer: sso.issuer, subject };
  const email = mapEmail(sso, claims);
  const roles = mapRoles(sso, claims, services.currentPolicy());
  call.attempt.inputs = { ...link, email: email ?? null };

  const user = await changeAccounts(database, async (session) => {
    const linked = await findLinkedUser(database, session, link);
    if (linked) {
      assertEnabled(call, linked);
      // Losing every role is stored too, or the user's tokens and other sign-ins would keep the old ones.
      return follow(call, session, linked, { roles, ...(roles.length > 0 && mapDetails(sso, claims)) });
    }
    if (roles.length === 0) return undefined;
    if (email === undefined)
      throw new SsoRefusal("bad_claim", `${sso.email ?? "email"} is missing, or is no email address`);
    // A new user needs this as much as an old one: policies scope rows by the email.
    if (!sso.trustEmail && !isVerified(email, claims)) throw new SsoRefusal("unverified_email");
    return linkByEmail(call, session, link, email, { ...mapDetails(sso, claims), roles });
  });
  if (!user || roles.length === 0) throw new SsoRefusal("no_role");
  return user;
}

async function linkByEmail(
  call: Call,
  session: Session,
  link: Link,
  email: string,
  mapped: UserChanges & { roles: string[] },
): Promise<User> {
  const { services } = call.runtime;
  const { database } = services;
  const before = await findUser(database, email, session);
  if (!before) {
    const metadata = Object.fromEntries(Object.entries(mapped.metadata ?? {}).filter(([, value]) => value !== null));
    const added = await insertUser(
      services,
      session,
      { ...mapped, email, metadata, passwordHash: undefined },
      authorOf(call),
    );
    await linkUser(database, session, added.id, link);
    return added;
  }
  assertEnabled(call, before);
  await linkUser(database, session, before.id, link);
  const after = await follow(call, session, before, mapped);
  // Whoever set this user up may not be the email's owner, and must not gain what the provider grants the owner.
  const resetsAccess = gainsAccess(before, after);
  if (resetsAccess) await endOtherWaysIn(database, session, after);
  const inputs = { ...link, email, access_reset: resetsAccess };
  await recordEvent(services, { ...authorOf(call), tool: "sso_link", action: "user_change", inputs }, session);
  return after;
}

async function follow(call: Call, session: Session, before: User, mapped: UserChanges): Promise<User> {
  const { services } = call.runtime;
  const after = await writeUser(services.database, session, before, mapped);
  if (after.principal.roles.length === 0) await endSessionsOf(services.database, session, after.id);
  if (!jsonEqual({ ...before.principal }, { ...after.principal })) {
    const inputs = describeChange(before, after);
    await recordEvent(services, { ...authorOf(call), tool: "sso_update", action: "user_change", inputs }, session);
  }
  return after;
}

function gainsAccess({ principal: before }: User, { principal: after }: User): boolean {
  const hasNewRole = after.roles.some((role) => !before.roles.includes(role));
  return hasNewRole || !jsonEqual({ ...before, roles: [] }, { ...after, roles: [] });
}

async function endOtherWaysIn(database: Database, session: Session, user: User): Promise<void> {
  await removePassword(database, session, user.id);
  await endSessionsOf(database, session, user.id);
  for (const { id, revokedAt } of await listTokens(database, user.email, session)) {
    if (revokedAt === null) await markRevoked(database, session, id);
  }
}

function assertEnabled({ attempt }: Call, user: User): void {
  attempt.principal = user.principal;
  if (user.disabled) throw new SsoRefusal("disabled");
}

/** The provider makes these changes, not the person, so their records have no principal. */
function authorOf({ attempt: { requestId, traceId } }: Call): Author {
  return { requestId, traceId };
}
