import { bindGrant, type Grant } from "../policy/grant.ts";
import { intersectGrants } from "../policy/intersect-grants.ts";
import type { ModelAccess, Relation } from "../policy/policy.ts";
import { anyOf, type Predicate } from "../policy/predicate.ts";
import { assertRowPoliciesAreReadable } from "../policy/readable-rules.ts";
import { jsonEqual } from "../views/json.ts";
import { LouverError } from "../wire/errors.ts";
import type { Actor, Caller } from "./context.ts";

export type { Grant };

/** The caller's rights on a model. A model that they can't reach is refused like one that does not exist. */
export function grantFor(context: Caller, model: string): Grant {
  if (context.previewing) return grantAs(context, context.previewing, model);
  return bindGrant(context.policy, accessOf(context, context.role, model), context.principal);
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

/** What `actor` gets, cut down to what the caller may read. Its conditions see only the related rows that the caller does. */
export function grantAs(context: Caller, actor: Actor, model: string): Grant {
  const caller = { ...context, previewing: undefined };
  const own = grantFor(caller, model);
  const ownTarget = ({ target }: Relation): Grant | undefined => findGrant(caller, target.name);
  const access = accessOf(context, actor.role, model);
  const isSelf = actor.role === context.role && jsonEqual({ ...actor.principal }, { ...context.principal });
  if (isSelf) return own;
  assertRowPoliciesAreReadable(access, own, ownTarget);
  const sight = (relation: Relation): Predicate => ownTarget(relation)?.rows ?? anyOf([]);
  return intersectGrants(bindGrant(context.policy, access, actor.principal, sight), own);
}

function accessOf({ policy }: Caller, role: string, model: string): ModelAccess {
  const access = policy.accessTo(role, model);
  if (policy.isClosedTo(role, model)) throw modelClosed(model);
  if (!access) throw new LouverError("MODEL_NOT_ALLOWED", `The ${role} role has no model "${model}".`, { model });
  return access;
}

/** It does not say which rule, since that may name a field that the role is denied. */
export function modelClosed(model: string): LouverError {
  const message = `The table of "${model}" has changed, so it is closed until an administrator updates the policy.`;
  return new LouverError("MODEL_CLOSED", message, { model });
}
