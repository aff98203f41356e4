import type { JsonObject } from "../views/json.ts";
import type { RoleChoice } from "./sign-in.ts";

/** What decides a person's access. */
export interface PersonAccess {
  /** The first is their default. */
  roles: string[];
  tenant: string | null;
  /** Null where the email serves as the user id. */
  user_id: string | null;
  metadata: JsonObject;
}

export interface Person extends PersonAccess {
  email: string;
  disabled: boolean;
  totp: boolean;
  created_at: string;
}

export interface Invitation extends PersonAccess {
  id: string;
  email: string;
  expires_at: string;
  /** `void` once its author could no longer make it, or its email has an account. */
  status: "open" | "expired" | "void";
  may_revoke: boolean;
}

/** What the caller may give to others. */
export interface Grantable {
  roles: (RoleChoice & { needs_tenant: boolean })[];
  /** The caller's own, which everyone whom they manage has too. */
  tenant: string | null;
}

export interface PeoplePage {
  people: Person[];
  next_cursor: string | null;
  invitations: Invitation[];
  grantable: Grantable;
}

export interface PersonSignIn {
  id: string;
  created_at: string;
  expires_at: string;
  user_agent: string | null;
}

export interface PersonToken {
  id: string;
  name: string;
  created_at: string;
  expires_at: string | null;
  last_used_at: string | null;
  revoked_at: string | null;
}

/** The only reply that holds the token itself. */
export interface IssuedToken extends PersonToken {
  token: string;
}

export interface PersonDetail {
  person: Person;
  is_self: boolean;
  /** Why the caller can't change this person, if so. */
  locked: string | null;
  /** False for someone who uses only single sign-on. */
  has_password: boolean;
  reset_link: { expires_at: string } | null;
  sign_ins: PersonSignIn[];
  tokens: PersonToken[];
  grantable: Grantable;
}

/** Given out once. Only a hash of the token is stored. */
export interface IssuedLink {
  /** With the token in its query. */
  path: string;
  email: string;
  expires_at: string;
}

export type LinkKind = "invitation" | "reset";

/** What the holder of a working link is told. */
export interface LinkOptions {
  kind: LinkKind;
  email: string;
}
