import { randomBytes } from "node:crypto";
import type { SelectQueryBuilder } from "kysely";
import type { CellRow, Database } from "../db/database.ts";
import type { Services } from "../operations/context.ts";
import { recordEvent } from "../operations/record-event.ts";
import { LouverError } from "../wire/errors.ts";
import { checkInput, nameSchema } from "./account-input.ts";
import { requireUser, usersTable } from "./find-users.ts";
import { changeAccounts } from "./installation.ts";
import { randomToken, tokenHash } from "./secrets.ts";
import { type Author, USER_COLUMNS, type User, userFromRow } from "./user.ts";

export interface ApiToken {
  id: string;
  name: string;
  email: string;
  createdAt: string;
  revokedAt: string | null;
}

export interface CreatedToken extends ApiToken {
  /** Given out once. Only its hash is stored. */
  token: string;
}

export interface TokenOptions {
  name?: string;
}

/** Lets people and secret scanners tell what a leaked token is for. */
const TOKEN_PREFIX = "louver_";
const TOKEN_COLUMNS = ["tokens.id", "tokens.name", "users.email", "tokens.created_at", "tokens.revoked_at"];

export async function createToken(
  services: Services,
  email: string,
  options: TokenOptions = {},
  author: Author = {},
): Promise<CreatedToken> {
  const { database } = services;
  const name = checkInput(nameSchema("token's name"), options.name ?? "unnamed");
  const token = TOKEN_PREFIX + randomToken();

  return changeAccounts(database, async (session) => {
    const user = await requireUser(database, email, session);
    if (user.disabled) throw new LouverError("CONFLICT", `${user.email} is disabled, so a token would not work.`);
    const id = `tok_${randomBytes(6).toString("hex")}`;
    const row = { id, name, user_id: user.id, token_hash: tokenHash(token), created_at: new Date().toISOString() };
    await session.execute(database.builder.insertInto(database.dialect.stateTable("api_tokens")).values(row));
    const inputs = { id, name, email: user.email };
    await recordEvent(services, { ...author, tool: "token_create", action: "token_change", inputs }, session);
    return { ...inputs, createdAt: row.created_at, revokedAt: null, token };
  });
}

/** Everyone's tokens, or one user's, oldest first. */
export async function listTokens(database: Database, email?: string): Promise<ApiToken[]> {
  const all = tokensWithUsers(database).select(TOKEN_COLUMNS).orderBy("tokens.created_at").orderBy("tokens.id");
  const query = email === undefined ? all : all.where("users.id", "=", (await requireUser(database, email)).id);
  return (await database.execute(query)).rows.map(tokenFromRow);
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
    const { id, name, email } = found;
    const revokedAt = new Date().toISOString();
    const table = database.dialect.stateTable("api_tokens");
    await session.execute(database.builder.updateTable(table).set({ revoked_at: revokedAt }).where("id", "=", id));
    await recordEvent(
      services,
      { ...author, tool: "token_revoke", action: "token_change", inputs: { id, name, email } },
      session,
    );
    return { ...found, revokedAt };
  });
}

export async function findUserByToken(database: Database, token: string): Promise<User | null> {
  const { rows } = await database.execute(
    tokensWithUsers(database)
      .select(USER_COLUMNS)
      .where("tokens.token_hash", "=", tokenHash(token))
      .where("tokens.revoked_at", "is", null)
      .where("users.disabled", "=", 0),
  );
  return rows[0] ? userFromRow(rows[0]) : null;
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
    revokedAt: row.revoked_at === null ? null : String(row.revoked_at),
  };
}
