import type { JsonValue } from "../views/json.ts";
import { JsonSyntaxError, parseJson } from "../views/json-text.ts";
import { LouverError } from "../wire/errors.ts";

/** `subject` starts the error's sentence. The error never quotes the text, since it is stored in the audit log. */
export function readJsonText(text: string, subject: string): JsonValue {
  try {
    return parseJson(text);
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    const message = `${subject} is not valid JSON. ${error.message}, at character ${error.position + 1}.`;
    throw new LouverError("BAD_REQUEST", message);
  }
}
