import { type IncomingHttpHeaders, request } from "node:http";
import { text } from "node:stream/consumers";
import { createAuthenticator } from "../../lib/auth/authenticator.ts";
import { createBackend } from "../../lib/console/create-backend.ts";
import { createApi } from "../../lib/http/create-api.ts";
import { openProject } from "../../lib/project/open-project.ts";
import type { Environment } from "../../lib/project/settings.ts";
import { listen } from "../../lib/server/listen.ts";
import { parseJson, stringifyJson } from "../../lib/views/json-text.ts";
import { createTestDatabase, type Engine } from "./databases.ts";
import { projectFolder } from "./project-folder.ts";

export const PASSWORD = "a long password for tests";

export type RequestHeaders = Record<string, string>;

export interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
  // biome-ignore lint/suspicious/noExplicitAny: tests reach into replies of every shape
  body: any;
}

export type TestApi = Awaited<ReturnType<typeof openTestApi>>;

/** The API on a real port and a real database, without the pages. */
export async function openTestApi(
  engine: Engine,
  { ddl, policy, environment = {} }: { ddl: string; policy: string; environment?: Environment },
) {
  const database = await createTestDatabase(engine, ddl);
  const folder = projectFolder(database.url, policy);
  const server = await serve(folder.path, environment);
  const { send } = server;
  const { accounts } = server.project;

  /** Adds a user, and gives the headers that identify them by token and by cookie. */
  async function addUser(email: string, roles: string[], tenant?: string) {
    await accounts.addUser({ email, password: PASSWORD, roles, tenant });
    const { token } = await accounts.createToken(email);
    const signIn = await send("POST /api/auth/sign-in/email", {}, { email, password: PASSWORD });
    const cookies = (signIn.headers["set-cookie"] ?? []).map((cookie) => cookie.split(";")[0]);
    return { token: { Authorization: `Bearer ${token}` }, cookie: { Cookie: cookies.join("; ") } };
  }

  return {
    ...server,
    database,
    directory: folder.path,
    addUser,
    /** A second server on the same database. Close it first. */
    openTwin: () => serve(folder.path, environment),
    async close() {
      await server.close();
      await database.drop();
      folder.remove();
    },
  };
}

export async function serve(directory: string, environment: Environment) {
  const project = await openProject(directory, environment);
  const { services, accounts } = project;
  const listener = await listen("127.0.0.1", 0);
  const authenticator = createAuthenticator({ services, accounts, publicUrl: listener.url });
  listener.server.on("request", createApi({ services, authenticator }));

  return {
    url: listener.url,
    project,
    backend: createBackend({ services, accounts, authenticator }),
    send: sendTo(listener.url),
    async close() {
      await listener.close();
      await project.close();
    },
  };
}

/** `line` is as in "GET /api/health", and its path is sent untouched. A string or bytes go as they are. */
export function sendTo(url: string) {
  return function send(line: string, headers: RequestHeaders = {}, body?: unknown): Promise<Reply> {
    const [method, path] = line.split(" ");
    const isRaw = body === undefined || typeof body === "string" || Buffer.isBuffer(body);
    const payload = isRaw ? body : stringifyJson(body);
    const framing = payload && !headers["Transfer-Encoding"] && { "Content-Length": Buffer.byteLength(payload) };
    const sent = { ...(payload && { "Content-Type": "application/json" }), ...framing, ...headers };
    return new Promise((resolve, reject) => {
      request(url, { method, path, headers: sent }, async (reply) => {
        const received = await text(reply);
        const status = reply.statusCode ?? 0;
        const isJson = received !== "" && reply.headers["content-type"]?.startsWith("application/json");
        resolve({ status, headers: reply.headers, text: received, body: isJson ? parseJson(received) : undefined });
      })
        .on("error", reject)
        .end(payload);
    });
  };
}
