// The row data in a record, as one reader gets it.
import { type Grant, isReadInClear } from "../../policy/grant.ts";
import type { Keyring } from "../../policy/keyring.ts";
import { REDACTED } from "../../policy/masking.ts";
import { protectValue } from "../../policy/parts/protect-parts.ts";
import { getOwn, type JsonObject, type JsonValue, jsonEqual } from "../../views/json.ts";
import { keyForCaller, openKey } from "../record-key.ts";

/** The reader's load view of the row, in the table's order. */
export function showSnapshot(keyring: Keyring, grant: Grant, snapshot: JsonObject): JsonObject {
  const shown = [...grant.fields.values()].flatMap((field): [string, JsonValue][] => {
    // A snapshot leaves out a large value that did not change, and a redacted field must not tell even that.
    const value = field.action === "redact" ? REDACTED : getOwn(snapshot, field.name);
    return value === undefined || !field.views.load || field.settings.computed
      ? []
      : [[field.name, protectValue(field, value, keyring)]];
  });
  return Object.fromEntries(shown);
}

/** A change to a protected field is named only when it shows in the snapshots that the reader gets. */
export function showChangedFields(
  grant: Grant,
  changed: string[],
  before: JsonObject | null,
  after: JsonObject | null,
): string[] {
  return changed.filter((name) => {
    const action = grant.fields.get(name)?.action;
    if (action === undefined || action === "redact" || action === "allow") return action === "allow";
    return !jsonEqual(getOwn(before ?? {}, name), getOwn(after ?? {}, name));
  });
}

export function showScopes(keyring: Keyring, grant: Grant, scopes: JsonObject): JsonObject {
  const shown = Object.entries(scopes).flatMap(([name, value]): [string, JsonValue][] => {
    const field = grant.fields.get(name);
    if (!field) return [];
    return [[name, field.views.load && value !== REDACTED ? protectValue(field, value, keyring) : REDACTED]];
  });
  return Object.fromEntries(shown);
}

/** A stored key as this reader would use it. Undefined for one that was sealed under another secret. */
export function showKey(keyring: Keyring, grant: Grant, stored: string): string | undefined {
  const plain = openKey(keyring, grant.model, stored);
  return plain === undefined ? undefined : keyForCaller(keyring, grant, plain);
}

export function readsAllInClear(grant: Grant, names: string[]): boolean {
  return names.every((name) => isReadInClear(grant.fields.get(name)));
}
