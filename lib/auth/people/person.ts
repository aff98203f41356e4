import type { Person, PersonAccess } from "../../wire/people.ts";
import type { User } from "../user.ts";

export function accessOf({ email, principal }: User): PersonAccess {
  const { roles, tenant_id, user_id, metadata } = principal;
  return { roles, tenant: tenant_id, user_id: user_id === email ? null : user_id, metadata };
}

export function toPerson(user: User, hasTotp: boolean): Person {
  return { email: user.email, ...accessOf(user), disabled: user.disabled, totp: hasTotp, created_at: user.createdAt };
}
