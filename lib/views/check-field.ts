import type { FieldSpec } from "./field.ts";
import { isJsonValue } from "./json.ts";
import { type Checked, checkValue } from "./value-rules.ts";

export const REQUIRED_MESSAGE = "This field is required.";

/** The rules of one field's value. The server and the browser's form both validate with it. */
export function checkField(field: Pick<FieldSpec, "type" | "nullable">, input: unknown): Checked {
  if (input === undefined) return { problem: REQUIRED_MESSAGE };
  if (input === null) return field.nullable ? { value: null } : { problem: "This field can't be NULL." };
  if (!isJsonValue(input)) return { problem: "Give a JSON value." };
  return checkValue(field.type, input);
}
