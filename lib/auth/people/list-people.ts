import { z } from "zod";
import type { RunContext } from "../../operations/context.ts";
import type { Invitation, PeoplePage, PersonAccess } from "../../wire/people.ts";
import { listUsers } from "../find-users.ts";
import { usersWithSecondFactor } from "../second-factor/status.ts";
import { Admin } from "./admin.ts";
import { findLinks, hasExpired, type InvitationLink } from "./link-store.ts";
import { accessOf, toPerson } from "./person.ts";
import { runOnPeople } from "./run.ts";

const PAGE_SIZE = 50;

const schema = z.strictObject({ search: z.string().max(500).default(""), cursor: z.string().max(255).nullish() });

/** By email. The first page also has the invitations. */
export function listPeople(context: RunContext, input: unknown): Promise<PeoplePage> {
  return runOnPeople(context, { tool: "people_list", action: "read", schema }, input, async (run, request) => {
    const { admin, database } = run;
    const { search, cursor } = request;
    const known = (await listUsers(database)).filter((user) => admin.knows(user.principal.tenant_id));
    const found = known
      .filter((user) => user.email > (cursor ?? "") && matches(search, user.email, accessOf(user)))
      .sort((left, right) => (left.email < right.email ? -1 : 1));
    const withTotp = await usersWithSecondFactor(database);
    const people = found.slice(0, PAGE_SIZE).map((user) => toPerson(user, withTotp.has(user.id)));

    const invitations: Invitation[] = [];
    for (const link of cursor ? [] : await findLinks(database, database, { kind: "invitation" })) {
      if (!link.account || !admin.knows(link.account.tenant) || !matches(search, link.email, link.account)) continue;
      const { id, email, account, expiresAt } = link;
      const status = known.some((user) => user.email === email) ? "void" : await statusOf(context, link);
      invitations.push({ id, email, ...account, expires_at: expiresAt, status, may_revoke: admin.manages(account) });
    }

    run.note({ search, people: people.map(({ email }) => email), invitations: invitations.map(({ email }) => email) });
    const next_cursor = found.length > PAGE_SIZE ? (people.at(-1)?.email ?? null) : null;
    return { people, next_cursor, invitations, grantable: admin.grantable() };
  });
}

async function statusOf({ services }: RunContext, link: InvitationLink): Promise<Invitation["status"]> {
  if (hasExpired(link)) return "expired";
  const issuer = await Admin.find(services, services.database, link.issuer.email, link.issuer.role);
  return issuer?.manages(link.account) ? "open" : "void";
}

function matches(search: string, email: string, { roles, tenant, user_id }: PersonAccess): boolean {
  const text = [email, ...roles, tenant, user_id].join(" ").toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}
