import type { IncomingMessage } from "node:http";
import { isJsonObject, type JsonObject } from "../views/json.ts";
import { LouverError } from "../wire/errors.ts";
import { MAX_BODY_BYTES, readJsonText } from "../wire/request-json.ts";
import { unknownName } from "./read-url.ts";

const JSON_TYPE = /^application\/(?:[\w.-]+\+)?json\s*(?:;|$)/i;
const UTF8 = new TextDecoder("utf-8", { fatal: true });

/** A JSON object with only these keys, if any are given. No body at all counts as `{}`. */
export async function readJsonBody(request: IncomingMessage, keys?: readonly string[]): Promise<JsonObject> {
  const text = await readJsonBodyText(request);
  if (text === "") return {};
  const body = readJsonText(text, "The body");
  if (!isJsonObject(body)) throw new LouverError("BAD_REQUEST", "The body must be a JSON object.");
  if (!keys) return body;
  const unknown = Object.keys(body).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw unknownName("body key", unknown, keys);
  return body;
}

export async function readJsonBodyText(request: IncomingMessage): Promise<string> {
  const bytes = await readBytes(request, MAX_BODY_BYTES);
  if (bytes.length > 0 && !JSON_TYPE.test(request.headers["content-type"] ?? "")) {
    throw new LouverError("BAD_REQUEST", 'Send the body as JSON, with "Content-Type: application/json".');
  }
  return decode(bytes);
}

// Past the limit, the rest is let through unkept: closing the socket instead would cost the caller the reply.
export function readBytes(request: IncomingMessage, limit: number): Promise<Buffer<ArrayBuffer>> {
  return new Promise((resolve, reject) => {
    const cutOff = (): void => reject(new LouverError("BAD_REQUEST", "The body was cut off."));
    if (request.destroyed) return cutOff();
    if (Number(request.headers["content-length"]) > limit) return reject(tooLarge(limit));
    const chunks: Buffer[] = [];
    let size = 0;
    request.on("data", function keep(chunk: Buffer): void {
      size += chunk.length;
      chunks.push(chunk);
      if (size <= limit) return;
      chunks.length = 0;
      request.off("data", keep);
      reject(tooLarge(limit));
    });
    request.once("end", () => resolve(Buffer.concat(chunks)));
    request.once("error", cutOff);
  });
}

export function tooLarge(limit: number): LouverError {
  const message = `The body is larger than the limit of ${limit.toLocaleString("en")} bytes.`;
  return new LouverError("PAYLOAD_TOO_LARGE", message, { limit_bytes: limit });
}

function decode(bytes: Buffer): string {
  try {
    return UTF8.decode(bytes);
  } catch {
    throw new LouverError("BAD_REQUEST", "The body is not UTF-8 text.");
  }
}
