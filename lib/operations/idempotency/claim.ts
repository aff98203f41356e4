import { createHash, createHmac } from "node:crypto";
import type { Policy } from "../../policy/policy.ts";
import { remembered } from "../../policy/remembered.ts";
import { isJsonObject, type JsonValue } from "../../views/json.ts";
import { stringifyJson } from "../../views/json-text.ts";
import type { RunContext } from "../context.ts";

/** One request's hold on a key. The digests are keyed, since a plain one would confirm a guess at a protected value. */
export interface Claim {
  /** Of the account and the key. */
  id: string;
  requestDigest: string;
  /** Of everything that decided what the reply could hold. */
  accessDigest: string;
}

export function claimOf(context: RunContext, key: string, request: JsonValue): Claim {
  const { services, policy, principal, role } = context;
  const digest = (content: JsonValue): string =>
    createHmac("sha256", services.keyring.derive("idempotency-digest"))
      .update(stringifyJson(withSortedKeys(content)))
      .digest("hex");
  return {
    id: digest([principal.email, key]),
    requestDigest: digest(request),
    accessDigest: digest([policy.version, modesDigest(policy), role, { ...principal }]),
  };
}

/** The schema and a project's code can change a model's fields and their modes, which the policy's version does not show. */
const modesDigest = remembered(({ models, closed }: Policy): string => {
  const modes = [...models.values()].map(({ name, fieldSettings }) => [
    name,
    closed.has(name),
    [...fieldSettings].map(([field, settings]) => [field, settings.modes]),
  ]);
  return createHash("sha256").update(stringifyJson(modes)).digest("hex");
});

/** A client that builds its body anew for a retry may order the keys differently. */
function withSortedKeys(value: JsonValue): JsonValue {
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if (!isJsonObject(value)) return value;
  const entries = Object.entries(value).sort(([left], [right]) => (left < right ? -1 : 1));
  return Object.fromEntries(entries.map(([name, item]) => [name, withSortedKeys(item)]));
}
