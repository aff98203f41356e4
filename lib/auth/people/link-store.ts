// One-time links that let their holder set a password. A row goes when its link is used or revoked.
import { randomUUID } from "node:crypto";
import type { CellRow, Database, Session } from "../../db/database.ts";
import { parseJson, stringifyJson } from "../../views/json-text.ts";
import type { IssuedLink, LinkKind, PersonAccess } from "../../wire/people.ts";
import { randomToken, tokenHash } from "../secrets.ts";

const DAY_MS = 24 * 60 * 60 * 1000;
const LIFETIME_MS: Record<LinkKind, number> = { invitation: 7 * DAY_MS, reset: DAY_MS };

type NewLink = { email: string; issuer: { email: string; role: string } } & (
  | { kind: "invitation"; account: PersonAccess }
  | { kind: "reset"; account?: undefined }
);

export type Link = NewLink & { id: string; expiresAt: string };
export type InvitationLink = Extract<Link, { kind: "invitation" }>;

export async function insertLink(
  { builder, dialect }: Database,
  session: Session,
  { kind, email, issuer, account }: NewLink,
): Promise<{ id: string; issued: IssuedLink }> {
  const token = randomToken();
  const now = Date.now();
  const row = {
    id: randomUUID(),
    kind,
    token_hash: tokenHash(token),
    email,
    account: account ? stringifyJson(account) : null,
    issuer_email: issuer.email,
    issuer_role: issuer.role,
    created_at: new Date(now).toISOString(),
    expires_at: new Date(now + LIFETIME_MS[kind]).toISOString(),
  };
  await session.execute(builder.insertInto(dialect.stateTable("links")).values(row));
  return { id: row.id, issued: { path: `/set-password?token=${token}`, email, expires_at: row.expires_at } };
}

/** Those whose columns hold the given values, expired ones too. */
export async function findLinks(
  { builder, dialect }: Database,
  session: Session,
  values: { id?: string; kind?: LinkKind; email?: string; token_hash?: string },
): Promise<Link[]> {
  const all = builder.selectFrom(dialect.stateTable("links")).selectAll().orderBy("email").orderBy("created_at");
  return (await session.execute(all.where((row) => row.and(values)))).rows.map(linkFromRow);
}

export function hasExpired({ expiresAt }: Link): boolean {
  return expiresAt <= new Date().toISOString();
}

export async function dropLink({ builder, dialect }: Database, session: Session, id: string): Promise<void> {
  await session.execute(builder.deleteFrom(dialect.stateTable("links")).where("id", "=", id));
}

export async function dropResetLinks({ builder, dialect }: Database, session: Session, userId: string): Promise<void> {
  const email = builder.selectFrom(dialect.stateTable("users")).select("email").where("id", "=", userId);
  await session.execute(
    builder.deleteFrom(dialect.stateTable("links")).where("kind", "=", "reset").where("email", "in", email),
  );
}

function linkFromRow(row: CellRow): Link {
  const link = {
    id: String(row.id),
    email: String(row.email),
    issuer: { email: String(row.issuer_email), role: String(row.issuer_role) },
    expiresAt: String(row.expires_at),
  };
  if (row.kind === "reset") return { ...link, kind: "reset" };
  return { ...link, kind: "invitation", account: parseJson(String(row.account)) as unknown as PersonAccess };
}
