import type { FieldType } from "../views/field.ts";
import type { JsonValue } from "../views/json.ts";
import { getOwn, isJsonObject } from "../views/json.ts";
import type { Principal } from "../wire/viewer.ts";
import { didYouMean, nearestName } from "./nearest-name.ts";
import type { PolicyValue } from "./policy.ts";

export const PRINCIPAL_VALUES = ["principal.user_id", "principal.email", "principal.tenant_id", "principal.roles"];
const METADATA = /^principal\.metadata(\.[^.\s]+)+$/;
// What reads as a reference or a call is never taken as plain text: a slip there must be an error.
const LOOKS_COMPUTED = /^\$?\{?\w+(\.\w+)+\}?$|\(\)$|^principal\b/;

export function parsePolicyValue(written: string | number | boolean): PolicyValue | { problem: string } {
  if (typeof written === "number" && !Number.isSafeInteger(Math.trunc(written))) {
    return { problem: "Put a number this large in quotes, so that every digit is kept." };
  }
  if (typeof written !== "string") return { kind: "literal", value: written };
  if (written === "now()") return { kind: "now" };
  if (PRINCIPAL_VALUES.includes(written) || METADATA.test(written))
    return { kind: "principal", path: written.split(".").slice(1) };
  if (/^'.*'$/s.test(written)) return { kind: "literal", value: written.slice(1, -1).replaceAll("''", "'") };
  if (!LOOKS_COMPUTED.test(written) || !Number.isNaN(Number(written))) return { kind: "literal", value: written };

  const candidates = [...PRINCIPAL_VALUES, `principal.metadata.${written.split(".").at(-1)}`, "now()"];
  const literalHint = nearestName(written, candidates) === "now()" ? "" : ` For plain text, write "'${written}'".`;
  return { problem: `Unknown value "${written}".${didYouMean(written, candidates)}${literalHint}` };
}

/** A value as the policy file spells it. */
export function describePolicyValue(value: PolicyValue): string {
  if (value.kind === "principal") return ["principal", ...value.path].join(".");
  return value.kind === "now" ? "now()" : typeof value.value === "string" ? `'${value.value}'` : String(value.value);
}

/** Undefined when the principal lacks the value. The empty string counts as lacking. */
export function principalValue(principal: Principal, path: string[]): JsonValue | undefined {
  let value: JsonValue | undefined = { ...principal };
  for (const key of path) value = isJsonObject(value) ? getOwn(value, key) : undefined;
  return value === null || value === "" ? undefined : value;
}

/** `now()` as a value of this type: in UTC, also where the type stores no zone. */
export function presentTime(type: FieldType, offsetMs = 0): string {
  const now = new Date(Date.now() + offsetMs).toISOString();
  if (type.kind === "date") return now.slice(0, 10);
  if (type.kind !== "timestamp") return now;
  const fraction = type.fraction_digits === 0 ? "" : now.slice(19, 20 + Math.min(type.fraction_digits, 3));
  return `${now.slice(0, 19)}${fraction}${type.zone === "none" ? "" : "Z"}`;
}
