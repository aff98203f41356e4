import { type Grant, grantWithoutRows } from "../policy/grant.ts";
import { didYouMean } from "../policy/nearest-name.ts";
import type { Policy, Role } from "../policy/policy.ts";
import { LouverError } from "../wire/errors.ts";

export function roleOf(policy: Policy, name: string): Role {
  const role = policy.roles.get(name);
  if (role) return role;
  throw new LouverError("FORBIDDEN", `The policy has no role "${name}".${didYouMean(name, policy.roles.keys())}`);
}

/** What a role may know of a model, whoever holds it. */
export function roleGrant(policy: Policy, role: string, model: string): Grant {
  const access = policy.accessTo(roleOf(policy, role).name, model);
  if (!access) throw new LouverError("MODEL_NOT_ALLOWED", `The ${role} role has no model "${model}".`, { model });
  return grantWithoutRows(policy, access);
}
