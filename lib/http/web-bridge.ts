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

export function webGet(request: IncomingMessage): Request {
  return new Request(`http://localhost${request.url}`, { headers: webHeaders(request) });
}

/** The body is read on demand, so that one past the limit fails inside the authenticator, which audits the refusal. */
export function webPost(request: IncomingMessage): Request {
  const source: UnderlyingDefaultSource<Uint8Array> = {
    async pull(controller) {
      controller.enqueue(await readBytes(request, MAX_SIGN_IN_BODY_BYTES));
      controller.close();
    },
  };
  const body = new ReadableStream(source, { highWaterMark: 0 });
  const init = { method: "POST", headers: webHeaders(request), body, duplex: "half" };
  // Only the URL's path is read.
  return new Request(`http://localhost${request.url}`, init);
}

export async function sendWebResponse(response: ServerResponse, reply: Response): Promise<void> {
  const body = Buffer.from(await reply.arrayBuffer());
  for (const [name, value] of reply.headers) {
    response.setHeader(name, name === "set-cookie" ? reply.headers.getSetCookie() : value);
  }
  response.statusCode = reply.status;
  response.end(body);
}
