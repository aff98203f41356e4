import type { Overflow, StoredRow } from "../../db/statements/selection.ts";
import type { Keyring } from "../../policy/keyring.ts";
import { protectValue, REDACTED } from "../../policy/masking.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import { type JsonObject, type JsonValue, setOwn } from "../../views/json.ts";

/** One field of a stored row, as the role receives it. */
export function presentValue(keyring: Keyring, field: FieldAccess, row: StoredRow): JsonValue {
  return field.action === "redact" ? REDACTED : protectValue(field, row.value(field.column), keyring);
}

export function presentValues(keyring: Keyring, fields: FieldAccess[], row: StoredRow): JsonObject {
  const values: JsonObject = {};
  for (const field of fields) setOwn(values, field.name, presentValue(keyring, field, row));
  return values;
}

/** What a list gives in place of a value that is binary or too large. */
export function listedOverflow({ action, column }: FieldAccess, row: StoredRow): Overflow | undefined {
  if (action !== "allow") return undefined;
  const overflow = row.overflow(column);
  // A binary key is read whole, and is still listed by its length.
  const bytes = !overflow && column.type.kind === "binary" ? row.value(column) : null;
  return typeof bytes === "string" ? { length: Buffer.byteLength(bytes, "base64") } : overflow;
}
