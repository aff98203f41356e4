// The authenticator speaks the web's Request and Response; the API is mounted on node:http.
import type { IncomingMessage, ServerResponse } from "node:http";
import { readBytes } from "./read-body.ts";

/** Anyone may send one of these, so the limit is small. */
export const MAX_SIGN_IN_BODY_BYTES = 16 * 1024;

export function webHeaders(request: IncomingMessage): Headers {
  const headers = new Headers();
  for (const [name, value] of Object.entries(request.headers)) {
    if (typeof value === "string") headers.set(name, value);
  }
  return headers;
}

export async function webPost(request: IncomingMessage, origin: string): Promise<Request> {
  const body = await readBytes(request, MAX_SIGN_IN_BODY_BYTES);
  return new Request(`${origin}${request.url}`, { method: "POST", headers: webHeaders(request), body });
}

export async function sendWebResponse(response: ServerResponse, reply: Response): Promise<void> {
  const body = Buffer.from(await reply.arrayBuffer());
  for (const [name, value] of reply.headers) {
    response.setHeader(name, name === "set-cookie" ? reply.headers.getSetCookie() : value);
  }
  response.statusCode = reply.status;
  response.end(body);
}
