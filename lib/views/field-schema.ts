import * as z from "zod";
import { checkField } from "./check-field.ts";
import type { FieldSpec } from "./field.ts";
import type { JsonValue } from "./json.ts";

/** `checkField` as a schema. A form calls that function itself, to load less of Zod. */
export function fieldSchema(field: Pick<FieldSpec, "type" | "nullable">): z.ZodType<JsonValue, unknown> {
  return z.unknown().transform((input, context): JsonValue => {
    const checked = checkField(field, input);
    if ("value" in checked) return checked.value;
    context.addIssue({ code: "custom", message: checked.problem });
    return z.NEVER;
  });
}
