import { narrowed } from "../operations/read/read-plan.ts";
import { loadedFields } from "../operations/read/resolve-field.ts";
import type { Grant } from "../policy/grant.ts";
import { Keyring } from "../policy/keyring.ts";
import { loadPolicy } from "../policy/load-policy.ts";
import { protectValue } from "../policy/parts/protect-parts.ts";
import { getOwn, isJsonObject, isJsonValue, type JsonObject, type JsonValue, setOwn } from "../views/json.ts";
import { SetupError } from "../wire/errors.ts";
import type { EngineOptions } from "./policy-engine.ts";
import { roleGrant } from "./role-grant.ts";

export interface RedactorOptions extends EngineOptions {
  /** Keys the `hash` action. The project's `LOUVER_SECRET` gives the hashes that the console shows. */
  secret: string;
}

export interface Redactor {
  /** A row's values as the role receives them, related rows included. It does not ask whether the row is in scope. */
  redact(role: string, model: string, row: JsonObject): JsonObject;
}

export function createRedactor({ catalogue, policy: source, code, secret }: RedactorOptions): Redactor {
  if (!secret) throw new SetupError("The redactor needs a secret: without one, anyone could compute its hashes.");
  const policy = loadPolicy(source, catalogue, code);
  const keyring = new Keyring(secret);

  /** It copies what the grant allows, so whatever the policy does not know of is left out. */
  function redactRow(grant: Grant, row: JsonValue): JsonObject {
    if (!isJsonObject(row)) throw new TypeError(`A row of ${grant.model.name} must be a plain object.`);
    const redacted: JsonObject = {};
    for (const field of loadedFields(grant)) {
      const value = getOwn(row, field.name);
      if (value === undefined) continue;
      if (!isJsonValue(value)) {
        throw new TypeError(`${grant.model.name}.${field.name} must be a JSON value, as the API gives it.`);
      }
      setOwn(redacted, field.name, protectValue(field, value, keyring));
    }
    for (const [name, { relation, fields }] of grant.relations) {
      const related = getOwn(row, name);
      if (related === undefined || grant.model.fieldSettings.has(name)) continue;
      const target = narrowed(roleGrant(policy, grant.access.role.name, relation.target.name), fields);
      const redactOne = (inner: JsonValue): JsonValue => (inner === null ? null : redactRow(target, inner));
      setOwn(redacted, name, Array.isArray(related) ? related.map(redactOne) : redactOne(related));
    }
    return redacted;
  }

  return { redact: (role, model, row) => redactRow(roleGrant(policy, role, model), row) };
}
