import { isJsonObject, type JsonObject } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import { readJsonText } from "../../wire/request-json.ts";

/** One JSON-RPC message for the SDK. A call's arguments keep every digit, which the SDK's own parsing would round. */
export function readMessage(text: string): JsonObject {
  const exact = readJsonText(text, "The message");
  // A batch would make many calls and count as one request.
  if (!isJsonObject(exact)) throw new LouverError("BAD_REQUEST", "Send one JSON-RPC message at a time, as an object.");
  const message = JSON.parse(text);
  const given = isJsonObject(exact.params) ? exact.params.arguments : undefined;
  if (isJsonObject(given)) message.params.arguments = given;
  return message;
}
