import { randomBytes } from "node:crypto";
import type { SelectQueryBuilder } from "kysely";
import { z } from "zod";
import type { Cell, CellRow, Database, Session } from "../db/database.ts";
import type { Services } from "../operations/context.ts";
import { recordEvent } from "../operations/record-event.ts";
import type { JsonObject } from "../views/json.ts";
import { LouverError } from "../wire/errors.ts";
import type { PersonToken } from "../wire/people.ts";
import { checkInput, nameSchema } from "./account-input.ts";
import { requireUser, usersTable } from "./find-users.ts";
import { changeAccounts } from "./installation.ts";
import { randomToken, tokenHash } from "./secrets.ts";
import { expirySchema } from "./token-expiry.ts";
import { type Author, USER_COLUMNS, type User, userFromRow } from "./user.ts";

export interface ApiToken {
  id: string;
  name: string;
  email: string;
  createdAt: string;
  expiresAt: string | null;
  /** Up to five minutes behind. */
  lastUsedAt: string | null;
  revokedAt: string | null;
}

export interface CreatedToken extends ApiToken {
  /** Given out once. Only its hash is stored. */
  token: string;
}

export interface TokenOptions {
  name?: string;
  /** Such as `90d`, `12h` or `2031-01-31`. Without it, the token does not expire. */
  expires?: string;
}

/** Lets people and secret scanners tell what a leaked token is for. */
const TOKEN_PREFIX = "louver_";
const TOKEN_COLUMNS = [
  "tokens.id",
  "tokens.name",
  "users.email",
  "tokens.created_at",
  "tokens.expires_at",
  "tokens.last_used_at",
  "tokens.revoked_at",
];
const LAST_USE_PRECISION_MS = 5 * 60 * 1000;

const optionsSchema = z.object({
  name: nameSchema("token's name").default("unnamed"),
  expires: expirySchema.optional(),
});

export async function createToken(
  services: Services,
  email: string,
  options: TokenOptions = {},
  author: Author = {},
): Promise<CreatedToken> {
  const { database } = services;
  return changeAccounts(database, async (session) => {
    const created = await insertToken(database, session, await requireUser(database, email, session), options);
    const inputs = describeToken(created);
    await recordEvent(services, { ...author, tool: "token_create", action: "token_change", inputs }, session);
    return created;
  });
}

/** Records nothing. `session` must hold the lock on accounts. */
export async function insertToken(
  database: Database,
  session: Session,
  user: User,
  options: TokenOptions,
): Promise<CreatedToken> {
  const { name, expires } = checkInput(optionsSchema, options);
  if (user.disabled) throw new LouverError("CONFLICT", `${user.email} is disabled, so a token would not work.`);
  const token = TOKEN_PREFIX + randomToken();
  const row = {
    id: `tok_${randomBytes(6).toString("hex")}`,
    name,
    user_id: user.id,
    token_hash: tokenHash(token),
    created_at: new Date().toISOString(),
    expires_at: expires ?? null,
  };
  await session.execute(database.builder.insertInto(database.dialect.stateTable("api_tokens")).values(row));
  return { ...tokenFromRow({ ...row, email: user.email }), token };
}

/** What the audit log keeps of a token. */
export function describeToken({ id, name, email, expiresAt }: ApiToken): JsonObject {
  return { id, name, email, expires_at: expiresAt };
}

/** Everyone's tokens, or one user's, oldest first. */
export async function listTokens(database: Database, email?: string, session: Session = database): Promise<ApiToken[]> {
  const all = tokensWithUsers(database).select(TOKEN_COLUMNS).orderBy("tokens.created_at").orderBy("tokens.id");
  const query =
    email === undefined ? all : all.where("users.id", "=", (await requireUser(database, email, session)).id);
  return (await session.execute(query)).rows.map(tokenFromRow);
}

/** Takes the token itself too: whoever finds a leaked one has no id for it. */
export function revokeToken(services: Services, idOrToken: string, author: Author = {}): Promise<ApiToken> {
  const { database } = services;
  const tokens = tokensWithUsers(database).select(TOKEN_COLUMNS);
  const query = idOrToken.startsWith(TOKEN_PREFIX)
    ? tokens.where("tokens.token_hash", "=", tokenHash(idOrToken))
    : tokens.where("tokens.id", "=", idOrToken);

  return changeAccounts(database, async (session) => {
    const [found] = (await session.execute(query)).rows.map(tokenFromRow);
    if (!found)
      throw new LouverError("NOT_FOUND", "There is no such token. `louver token list` gives each token's id.");
    if (found.revokedAt !== null) return found;
    const revokedAt = await markRevoked(database, session, found.id);
    await recordEvent(
      services,
      { ...author, tool: "token_revoke", action: "token_change", inputs: describeToken(found) },
      session,
    );
    return { ...found, revokedAt };
  });
}

/** Gives the time that it stored. */
export async function markRevoked({ builder, dialect }: Database, session: Session, id: string): Promise<string> {
  const now = new Date().toISOString();
  await session.execute(
    builder.updateTable(dialect.stateTable("api_tokens")).set({ revoked_at: now }).where("id", "=", id),
  );
  return now;
}

/** Counts as a use of the token. */
export async function findUserByToken(database: Database, token: string): Promise<User | null> {
  const now = new Date().toISOString();
  const { rows } = await database.execute(
    tokensWithUsers(database)
      .select([...USER_COLUMNS, "tokens.last_used_at"])
      .where("tokens.token_hash", "=", tokenHash(token))
      .where("tokens.revoked_at", "is", null)
      .where((row) => row.or([row("tokens.expires_at", "is", null), row("tokens.expires_at", ">", now)]))
      .where("users.disabled", "=", 0),
  );
  const [found] = rows;
  if (!found) return null;
  const lastUse = Date.parse(optionalText(found.last_used_at) ?? "") || 0;
  if (Date.parse(now) - lastUse >= LAST_USE_PRECISION_MS) await noteUse(database, token, now);
  return userFromRow(found);
}

async function noteUse(database: Database, token: string, now: string): Promise<void> {
  const tokens = database.builder.updateTable(database.dialect.stateTable("api_tokens"));
  // A failure must not refuse a good token. The audit log has the request, and the next one tries again.
  await database.execute(tokens.set({ last_used_at: now }).where("token_hash", "=", tokenHash(token))).catch(() => {});
}

function tokensWithUsers(database: Database): SelectQueryBuilder<Record<string, CellRow>, string, object> {
  return database.builder
    .selectFrom(`${database.dialect.stateTable("api_tokens")} as tokens`)
    .innerJoin(usersTable(database), "users.id", "tokens.user_id");
}

function tokenFromRow(row: CellRow): ApiToken {
  return {
    id: String(row.id),
    name: String(row.name),
    email: String(row.email),
    createdAt: String(row.created_at),
    expiresAt: optionalText(row.expires_at),
    lastUsedAt: optionalText(row.last_used_at),
    revokedAt: optionalText(row.revoked_at),
  };
}

function optionalText(cell: Cell | undefined): string | null {
  return cell?.toString() ?? null;
}

export function toPersonToken(token: ApiToken): PersonToken {
  const { id, name, createdAt, expiresAt, lastUsedAt, revokedAt } = token;
  return { id, name, created_at: createdAt, expires_at: expiresAt, last_used_at: lastUsedAt, revoked_at: revokedAt };
}
