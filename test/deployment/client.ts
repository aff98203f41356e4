import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { text } from "node:stream/consumers";
import type { Reply } from "../support/api.ts";

export const PASSWORD = "a long password for tests";

export type Client = ReturnType<typeof clientOf>;

/** Talks to a real server, with a new connection each time. */
export function clientOf(url: string, options: https.RequestOptions = {}) {
  const transport = url.startsWith("https:") ? https : http;

  async function send(line: string, headers = {}, body?: unknown): Promise<Reply> {
    const [method, path] = line.split(" ");
    const sent = { ...(body !== undefined && { "Content-Type": "application/json" }), ...headers };
    const request = transport.request(url, {
      method,
      path,
      headers: sent,
      agent: false,
      maxHeaderSize: 2 ** 18,
      ...options,
    });
    const [reply] = await once(request.end(JSON.stringify(body)), "response");
    const received = await text(reply);
    const isJson = reply.headers["content-type"]?.startsWith("application/json");
    return { status: reply.statusCode, headers: reply.headers, text: received, body: isJson && JSON.parse(received) };
  }

  return {
    send,
    signIn: (email: string, password = PASSWORD, headers = {}) =>
      send("POST /api/auth/sign-in/email", headers, { email, password }),
    /** Calls the server action as a page's script does. `body` is what the action gave. */
    async act(actionId: string, headers: object, name: string, input: object = {}): Promise<Reply> {
      const framing = { "Next-Action": actionId, "Content-Type": "text/plain", Origin: url };
      const reply = await send("POST /policy", { ...framing, ...headers }, [name, JSON.stringify(input)]);
      const quoted = /^1:("\{.*)$/m.exec(reply.text)?.[1];
      return quoted ? { ...reply, body: JSON.parse(JSON.parse(quoted)) } : reply;
    },
  };
}

export function cookiesOf({ headers }: Reply) {
  return { Cookie: headers["set-cookie"].map((cookie) => cookie.split(";")[0]).join("; ") };
}

export function actionIdIn(page: Reply): string {
  return /\\"id\\":\\"([0-9a-f]{42})\\"/.exec(page.text)[1];
}
