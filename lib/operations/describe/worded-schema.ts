import { z } from "zod";
import type { JsonObject } from "../../views/json.ts";

/** The issue codes that each kind of check reports. */
const CODES: Record<string, z.core.$ZodIssueCode[]> = {
  min_length: ["too_small"],
  greater_than: ["too_small"],
  max_length: ["too_big"],
  less_than: ["too_big"],
  length_equals: ["too_small", "too_big"],
  multiple_of: ["not_multiple_of"],
  string_format: ["invalid_format"],
};

/** A model as JSON Schema, with its own messages by issue code under `x-louver-messages`, for a form to show. */
export function wordedJsonSchema(model: z.core.$ZodType): JsonObject {
  const schema = z.toJSONSchema(model, {
    io: "input",
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }) {
      const checks = checksOf(zodSchema);
      if (checks.some((check) => check.error)) jsonSchema["x-louver-messages"] = messagesOf(checks);
    },
  });
  return { ...schema } as JsonObject;
}

/** A format such as `z.email()` is its own first check. */
function checksOf({ _zod: { def } }: z.core.$ZodType): z.core.$ZodCheckDef[] {
  const own = "check" in def ? [def as z.core.$ZodCheckDef] : [];
  return [...own, ...(def.checks ?? []).map((check) => check._zod.def)].filter(({ check }) => check in CODES);
}

function messagesOf(checks: z.core.$ZodCheckDef[]): Record<string, string> {
  const entries = checks.flatMap(({ check, error }) => (CODES[check] ?? []).map((code) => ({ code, error })));
  return Object.fromEntries(
    entries.flatMap(({ code, error }) => {
      // A code can't tell two such checks apart, and a function that reads the issue has no fixed text.
      const isAlone = entries.filter((other) => other.code === code).length === 1;
      const message = isAlone && error?.length === 0 ? (error as () => unknown)() : undefined;
      return typeof message === "string" ? [[code, message]] : [];
    }),
  );
}
