import { isJsonObject, type JsonObject } from "../../views/json.ts";
import { JsonSyntaxError, parseJson } from "../../views/json-text.ts";
import { LouverError } from "../../wire/errors.ts";

/** One JSON-RPC message for the SDK. A call's arguments keep every digit, which the SDK's own parsing would round. */
export function readMessage(text: string): JsonObject {
  try {
    const exact = parseJson(text);
    // A batch would make many calls and count as one request.
    if (!isJsonObject(exact))
      throw new LouverError("BAD_REQUEST", "Send one JSON-RPC message at a time, as an object.");
    const message = JSON.parse(text);
    const given = isJsonObject(exact.params) ? exact.params.arguments : undefined;
    if (isJsonObject(given)) message.params.arguments = given;
    return message;
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    const fault = `The message is not valid JSON. ${error.message}, at character ${error.position + 1}.`;
    throw new LouverError("BAD_REQUEST", fault);
  }
}
