import type { Services } from "../operations/context.ts";
import type { NewUser, UserChanges } from "./account-input.ts";
import { addUser } from "./add-user.ts";
import {
  type ApiToken,
  type CreatedToken,
  createToken,
  listTokens,
  revokeToken,
  type TokenOptions,
} from "./api-tokens.ts";
import { findUser, hasUsers, listUsers } from "./find-users.ts";
import { updateUser } from "./update-user.ts";
import type { Author, User } from "./user.ts";

export type { ApiToken, Author, CreatedToken, NewUser, User, UserChanges };

/**
 * Users and their API tokens. Each change checks its input, commits with its audit record, and throws `LouverError`.
 * Nothing here asks whether the author may make the change: the caller must.
 */
export interface Accounts {
  addUser(user: NewUser, author?: Author): Promise<User>;
  hasUsers(): Promise<boolean>;
  listUsers(): Promise<User[]>;
  /** In any letter case. Finds a disabled user too. */
  findUser(email: string): Promise<User | null>;
  /** A new password ends the user's sign-ins. */
  updateUser(email: string, changes: UserChanges, author?: Author): Promise<User>;
  /** Ends the user's sign-ins, and suspends their tokens until they are enabled again. */
  disable(email: string, author?: Author): Promise<User>;
  createToken(email: string, options?: TokenOptions, author?: Author): Promise<CreatedToken>;
  listTokens(email?: string): Promise<ApiToken[]>;
  revokeToken(idOrToken: string, author?: Author): Promise<ApiToken>;
}

export function openAccounts(services: Services): Accounts {
  const { database } = services;
  return {
    addUser: (user, author) => addUser(services, user, author),
    hasUsers: () => hasUsers(database),
    listUsers: () => listUsers(database),
    findUser: (email) => findUser(database, email),
    updateUser: (email, changes, author) => updateUser(services, email, changes, author),
    disable: (email, author) => updateUser(services, email, { disabled: true }, author),
    createToken: (email, options, author) => createToken(services, email, options, author),
    listTokens: (email) => listTokens(database, email),
    revokeToken: (idOrToken, author) => revokeToken(services, idOrToken, author),
  };
}
