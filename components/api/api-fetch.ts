import { isJsonObject, type JsonValue } from "@/lib/views/json";
import { MAX_JSON_DEPTH, parseJson, stringifyJson } from "@/lib/views/json-text";
import type { ErrorBody } from "@/lib/wire/errors";
import { ApiError, toApiError } from "./api-error";

export interface ApiRequest {
  method?: "GET" | "POST" | "PATCH" | "DELETE";
  /** Text is sent as it is and anything else as JSON. What is undefined is left out. */
  query?: object;
  body?: unknown;
  /** Sent along with a body. */
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

// A reply wraps a stored value, itself as deep as the limit, in a few levels of its own.
const MAX_REPLY_DEPTH = MAX_JSON_DEPTH * 2;

/** Calls the HTTP API with every digit kept, in the role that this tab shows (see `pinRole`). Throws `ApiError`. */
export async function apiFetch<Reply>(path: string, request: ApiRequest = {}): Promise<Reply> {
  const { method = "GET", query = {}, body, headers, signal } = request;
  try {
    const response = await fetch(path + queryString(query), {
      method,
      signal,
      ...(body !== undefined && {
        headers: { ...headers, "Content-Type": "application/json" },
        body: stringifyJson(body),
      }),
    });
    const text = await response.text();
    const reply = text === "" ? undefined : parseReply(text);
    if (!response.ok) throw errorIn(reply);
    return reply as Reply;
  } catch (error) {
    throw signal?.aborted ? error : toApiError(error);
  }
}

/** The data in a server action's reply. Throws `ApiError` if it holds an error. */
export function unwrapAction<Data>(text: string): Data {
  const reply = parseReply(text);
  if (!isJsonObject(reply) || reply.error !== undefined) throw errorIn(reply);
  return reply.data as Data;
}

export function parseReply(text: string): JsonValue {
  return parseJson(text, MAX_REPLY_DEPTH);
}

export function errorIn(reply: JsonValue | undefined): ApiError {
  const error = isJsonObject(reply) ? reply.error : undefined;
  return isJsonObject(error) ? new ApiError(error as unknown as ErrorBody) : toApiError(reply);
}

export function queryString(query: object): string {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined) parameters.set(name, typeof value === "string" ? value : stringifyJson(value));
  }
  const text = parameters.toString();
  return text && `?${text}`;
}
