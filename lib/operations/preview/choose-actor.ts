import { didYouMean } from "../../policy/nearest-name.ts";
import type { Policy } from "../../policy/policy.ts";
import { getOwn, isJsonObject, type JsonObject, setOwn } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import type { SubjectChoice } from "../../wire/preview.ts";
import type { Principal } from "../../wire/viewer.ts";
import type { Actor, RunContext } from "../context.ts";

const METADATA = "metadata.";

export function isKnownTo(previewer: Principal, person: Principal): boolean {
  return previewer.tenant_id === null || person.tenant_id === previewer.tenant_id;
}

/** Whose view a preview shows. `people` must already be cut down to those whom the previewer may know of. */
export function chooseActor(context: RunContext, query: SubjectChoice, people: Principal[]): Actor | undefined {
  if (query.person !== undefined) return personAsActor(context.policy, query, people);
  if (query.role === undefined) return undefined;
  assertRoleExists(context.policy, query.role);
  return { role: query.role, principal: standInFor(query.role, context.principal, query.values ?? {}) };
}

function personAsActor(policy: Policy, query: SubjectChoice, people: Principal[]): Actor {
  if (query.values !== undefined) {
    throw new LouverError("BAD_REQUEST", "A person has values of their own. Enter values only for a bare role.");
  }
  const principal = people.find(({ email }) => email.toLowerCase() === query.person?.toLowerCase());
  if (!principal) throw new LouverError("NOT_FOUND", "There is nobody with that email whom you can preview.");
  const role = query.role ?? principal.roles.find((held) => policy.roles.has(held));
  if (role === undefined) throw new LouverError("NOT_FOUND", `${principal.email} holds no role that the policy has.`);
  if (!principal.roles.includes(role)) {
    throw new LouverError("BAD_REQUEST", `${principal.email} does not hold the ${role} role.`);
  }
  assertRoleExists(policy, role);
  return { principal, role };
}

function assertRoleExists(policy: Policy, role: string): void {
  if (policy.roles.has(role)) return;
  throw new LouverError("NOT_FOUND", `There is no role "${role}".${didYouMean(role, policy.roles.keys())}`);
}

/** Nobody in particular. The evaluator takes an empty value as a missing one, so nothing is in scope by accident. */
function standInFor(role: string, previewer: Principal, values: Record<string, string>): Principal {
  const principal: Principal = { user_id: "", email: "", tenant_id: previewer.tenant_id, roles: [role], metadata: {} };
  for (const [name, value] of Object.entries(values)) {
    if (name === "tenant_id" && previewer.tenant_id !== null && value !== previewer.tenant_id) {
      throw new LouverError("FORBIDDEN", "You can preview only within your own tenant.");
    }
    if (name === "user_id" || name === "email" || name === "tenant_id") principal[name] = value;
    else if (name.startsWith(METADATA)) setPath(principal.metadata, name.slice(METADATA.length).split("."), value);
    else throw new LouverError("BAD_REQUEST", `"${name}" is none of user_id, email, tenant_id and metadata.<name>.`);
  }
  return principal;
}

function setPath(object: JsonObject, [key = "", ...rest]: string[], value: string): void {
  const present = getOwn(object, key);
  const inner = isJsonObject(present) ? present : {};
  setOwn(object, key, rest.length === 0 ? value : inner);
  if (rest.length > 0) setPath(inner, rest, value);
}
