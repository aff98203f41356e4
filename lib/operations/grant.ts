import { bindGrant, type Grant } from "../policy/grant.ts";
import { intersectGrants } from "../policy/intersect-grants.ts";
import { LouverError } from "../wire/errors.ts";
import type { Actor, Caller } from "./context.ts";

export type { Grant };

/** The caller's rights on a model. A model that they can't reach is refused like one that does not exist. */
export function grantFor(context: Caller, model: string): Grant {
  const own = actorGrant(context, context, model);
  return context.previewing ? intersectGrants(actorGrant(context, context.previewing, model), own) : own;
}

/** Like `grantFor`, for what a reply can do without, such as the name of a referenced row. */
export function findGrant(context: Caller, model: string): Grant | undefined {
  if (!context.policy.accessTo(context.role, model)) return undefined;
  try {
    return grantFor(context, model);
  } catch (error) {
    if (error instanceof LouverError) return undefined;
    throw error;
  }
}

function actorGrant({ policy }: Caller, { role, principal }: Actor, model: string): Grant {
  const access = policy.accessTo(role, model);
  if (!access) throw new LouverError("MODEL_NOT_ALLOWED", `The ${role} role has no model "${model}".`, { model });
  return bindGrant(policy, access, principal);
}
