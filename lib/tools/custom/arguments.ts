import { fieldErrors } from "../../operations/field-errors.ts";
import { withoutSecrets } from "../../operations/sanitise-inputs.ts";
import { REDACTED } from "../../policy/masking.ts";
import type { Policy } from "../../policy/policy.ts";
import { parseDecimal, withoutTrailingZeros } from "../../views/decimal.ts";
import { isExactNumber, isJsonObject, isJsonValue, type JsonObject, type JsonValue } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import { assertShallow, isShallow } from "../../wire/request-json.ts";
import type { AnyToolDefinition } from "./define-tool.ts";

const DIGITS_IN_A_DOUBLE = 15;

export async function parseArguments(
  { parameters }: AnyToolDefinition,
  args: unknown,
): Promise<Record<string, unknown>> {
  if (!isJsonObject(args)) throw new LouverError("BAD_REQUEST", "A tool's arguments must be an object.");
  assertShallow(args);
  // Zod would drop a misspelt argument, and the tool would run without it.
  const unknown = parameters.def.catchall
    ? []
    : Object.keys(args).filter((name) => !Object.hasOwn(parameters.shape, name));
  if (unknown.length > 0) {
    const known = Object.keys(parameters.shape).join(", ") || "none";
    throw new LouverError("BAD_REQUEST", `Unknown argument "${unknown[0]?.slice(0, 100)}". The tool takes: ${known}.`);
  }
  const parsed = await parameters.safeParseAsync(withPlainNumbers(args));
  if (parsed.success) return parsed.data;
  throw fieldErrors(parsed.error.issues.map(({ path, message }) => [path.join("."), message]));
}

/** Louver can't tell which arguments are protected values, so it keeps only those that the tool names. */
export function argumentsForLog(
  { parameters, audit = [] }: AnyToolDefinition,
  args: unknown,
  policy: Policy,
): JsonObject {
  const given = Object.entries(isJsonObject(args) && isShallow(args) ? args : {}).filter(([name]) =>
    Object.hasOwn(parameters.shape, name),
  );
  const kept = given.map(([name, value]) => [name, audit.includes(name) && isJsonValue(value) ? value : REDACTED]);
  return withoutSecrets(Object.fromEntries(kept) as JsonObject, policy.audit.isSecret);
}

/** `1.50` becomes a number. One with more digits than a number holds stays text, for `z.number()` to refuse. */
function withPlainNumbers(value: JsonValue): JsonValue {
  if (Array.isArray(value)) return value.map(withPlainNumbers);
  if (isJsonObject(value))
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withPlainNumbers(item)]));
  if (!isExactNumber(value)) return value;
  const decimal = parseDecimal(value.text);
  const digits = decimal && String(withoutTrailingZeros(decimal).units).replace("-", "");
  return digits && digits.length <= DIGITS_IN_A_DOUBLE ? Number(value.text) : value.text;
}
