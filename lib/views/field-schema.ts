import * as z from "zod";
import type { FieldSpec } from "./field.ts";
import { isJsonValue, type JsonValue } from "./json.ts";
import { checkValue } from "./value-rules.ts";

export const REQUIRED_MESSAGE = "This field is required.";

/** The rules of one field's value. The server and the browser's form both validate with it. */
export function fieldSchema(field: Pick<FieldSpec, "type" | "nullable">): z.ZodType<JsonValue, unknown> {
  return z.unknown().transform((input, context): JsonValue => {
    const refuse = (message: string): never => {
      context.addIssue({ code: "custom", message });
      return z.NEVER;
    };
    if (input === undefined) return refuse(REQUIRED_MESSAGE);
    if (input === null) return field.nullable ? null : refuse("This field can't be NULL.");
    if (!isJsonValue(input)) return refuse("Give a JSON value.");
    const checked = checkValue(field.type, input);
    return "problem" in checked ? refuse(checked.problem) : checked.value;
  });
}
