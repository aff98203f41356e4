// The limits on JSON that a caller sends, whichever way it comes in.
import { isJsonObject, type JsonValue } from "../views/json.ts";
import { JsonLimitError, JsonSyntaxError, MAX_JSON_DEPTH, parseJson } from "../views/json-text.ts";
import { LouverError } from "./errors.ts";

/** Room for a 10 MB value in base64, sent as both `data` and `expected`. */
export const MAX_BODY_BYTES = 32 * 1024 * 1024;
/** Bytes alone don't bound memory: `{}` takes two in a body, and some sixty once it is read. */
export const MAX_JSON_VALUES = 1_000_000;

/** `subject` starts the error's sentence. The error never quotes the text, since it is stored in the audit log. */
export function readJsonText(text: string, subject: string): JsonValue {
  try {
    return parseJson(text, MAX_JSON_DEPTH, MAX_JSON_VALUES);
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    const verdict = error instanceof JsonLimitError ? "is past a limit" : "is not valid JSON";
    throw new LouverError(
      "BAD_REQUEST",
      `${subject} ${verdict}. ${error.message}, at character ${error.position + 1}.`,
    );
  }
}

/** For a request that was never text here, such as an agent's call to the library. A cycle is refused too. */
export function assertShallow(request: unknown): void {
  if (isShallow(request)) return;
  throw new LouverError("BAD_REQUEST", `The request is nested more than ${MAX_JSON_DEPTH} levels deep.`);
}

export function isShallow(request: unknown): boolean {
  // The request itself is a level above the JSON of a query parameter.
  return !nestsDeeper(request, MAX_JSON_DEPTH + 1);
}

function nestsDeeper(value: unknown, levels: number): boolean {
  const inner = Array.isArray(value) ? value : isJsonObject(value) ? Object.values(value) : undefined;
  return inner !== undefined && (levels === 0 || inner.some((item) => nestsDeeper(item, levels - 1)));
}
