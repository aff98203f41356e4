// Every use of a field by name passes through here before any SQL is built.
import type { Grant } from "../../policy/grant.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import { LouverError } from "../../wire/errors.ts";

const SHOWN_AS = { mask: "masked", hash: "hashed", redact: "redacted", partial: "partly protected", deny: "hidden" };

/** The refusal for a denied field, which is the same as for one that does not exist. */
export function noSuchField(grant: Grant, name: string): LouverError {
  const message = `The ${grant.access.role.name} role has no field "${name}" on ${grant.model.name}.`;
  return new LouverError("FIELD_NOT_ALLOWED", message, { field: name });
}

export function loadedFields(grant: Grant): FieldAccess[] {
  return [...grant.fields.values()].filter((field) => field.views.load);
}

export function loadedField(grant: Grant, name: string): FieldAccess {
  const field = grant.fields.get(name);
  if (!field?.views.load) throw noSuchField(grant, name);
  return field;
}

/** A field whose values may choose, order or sum up rows. */
export function clearField(
  grant: Grant,
  name: string,
  use: "filtered" | "sorted" | "grouped" | "aggregated",
): FieldAccess {
  const field = loadedField(grant, name);
  if (field.settings.computed) {
    throw new LouverError("FIELD_NOT_ALLOWED", `"${name}" is computed, so it can't be ${use}.`, { field: name });
  }
  if (field.action === "allow") return field;
  const exception = field.lookup && use === "filtered" ? " except by an exact value, with eq" : "";
  const message = `"${name}" is ${SHOWN_AS[field.action]} for this role, so it can't be ${use}${exception}.`;
  throw new LouverError("FIELD_NOT_ALLOWED", message, { field: name });
}
