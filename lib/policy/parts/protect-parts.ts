import { isJsonObject, type JsonValue } from "../../views/json.ts";
import { stringifyJson } from "../../views/json-text.ts";
import type { Keyring } from "../keyring.ts";
import { protectWhole, REDACTED } from "../masking.ts";
import type { FieldAccess } from "../policy.ts";
import type { PartAccess } from "./part.ts";

export type ReadView = "load" | "create_result";

/** What a role receives for the value of a field that it may know exists. */
export function protectValue(
  field: FieldAccess,
  value: JsonValue,
  keyring: Keyring,
  view: ReadView = "load",
): JsonValue {
  if (field.parts) return protectPart(field.parts.whole, value, keyring, view) ?? null;
  const action = field.action === "partial" ? "redact" : field.action;
  return protectWhole({ action, maskPattern: field.maskPattern }, field.column.type.kind, value, keyring);
}

/** Undefined for a part that is absent, or that the role may not know of. */
export function protectPart(
  part: PartAccess,
  value: JsonValue | undefined,
  keyring: Keyring,
  view: ReadView,
): JsonValue | undefined {
  if (value === undefined || !part.views[view]) return undefined;
  if (part.mixedBy && Array.isArray(value)) return value.map((item) => protectPart(part, item, keyring, view) ?? null);
  if (part.mixedBy && isJsonObject(value)) {
    const entries = Object.entries(value).map(([key, item]) => [key, protectPart(part.at(key), item, keyring, view)]);
    return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
  }
  if (part.action === "deny") return undefined;
  // Text where an object was expected may spell out what the rules inside would have hidden.
  const mayHideParts = typeof value === "string" && (part.mixedBy === "actions" || /^\s*[[{]/.test(value));
  if (part.mixedBy && mayHideParts) return REDACTED;
  const isScalar = typeof value === "string" || /^[-\d]/.test(part.action === "mask" ? stringifyJson(value) : "");
  return protectWhole(part, isScalar ? "text" : "json", value, keyring);
}
