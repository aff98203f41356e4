import type { CellRow } from "../db/database.ts";
import type { JsonObject } from "../views/json.ts";
import { parseJson } from "../views/json-text.ts";
import type { Principal } from "../wire/viewer.ts";

export interface User {
  /** Louver's own key for the account. A policy sees `principal.user_id` instead. */
  id: string;
  email: string;
  principal: Principal;
  disabled: boolean;
  createdAt: string;
}

/** Who changes an account, for the audit record. A command run on the server has no principal. */
export interface Author {
  principal?: Principal;
  role?: string;
  requestId?: string;
  traceId?: string | null;
}

export const USER_COLUMNS = [
  "id",
  "email",
  "roles",
  "tenant_id",
  "principal_id",
  "metadata",
  "disabled",
  "created_at",
].map((column) => `users.${column}`);

export function userFromRow(row: CellRow): User {
  const email = String(row.email);
  return {
    id: String(row.id),
    email,
    principal: {
      user_id: String(row.principal_id ?? email),
      email,
      tenant_id: row.tenant_id === null ? null : String(row.tenant_id),
      roles: parseJson(String(row.roles)) as string[],
      metadata: parseJson(String(row.metadata)) as JsonObject,
    },
    disabled: Number(row.disabled) !== 0,
    createdAt: String(row.created_at),
  };
}
