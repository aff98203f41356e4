import type { IncomingMessage, ServerResponse } from "node:http";
import { createAuthenticator, type DemoUser } from "../auth/authenticator.ts";
import { provideBackend } from "../console/backend.ts";
import { createBackend } from "../console/create-backend.ts";
import { createApi, isApiRequest, type RequestHandler } from "../http/create-api.ts";
import { failureBody } from "../http/failure.ts";
import { sendError } from "../http/reply.ts";
import { openProject, type Project } from "../project/open-project.ts";
import { errorBody, LouverError, SetupError } from "../wire/errors.ts";
import { type Listener, listen } from "./listen.ts";
import { type Pages, startPages } from "./start-pages.ts";

const LOOPBACK_HOSTS = new Set(["127.0.0.1", "::1", "localhost"]);

export interface ServerOptions {
  directory: string;
  /** 0 takes any free port. */
  port: number;
  host: string;
  /** Turns on one-click sign-in as these users. */
  demoUsers?: DemoUser[];
  /** Serves the pages from source. `npm run dev` turns it on through LOUVER_DEV. */
  dev?: boolean;
}

export interface RunningServer {
  url: string;
  /** Where people reach it: LOUVER_PUBLIC_URL, else `url`. */
  publicUrl: string;
  /** The one-time link that creates the first user, while there is none. */
  setupLink: string | null;
  close(): Promise<void>;
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  if (options.demoUsers && !LOOPBACK_HOSTS.has(options.host)) {
    throw new SetupError("The demo signs anyone in with one click, so it listens only on loopback.");
  }
  const { LOUVER_LOG_LEVEL, LOUVER_METRICS_TOKEN } = process.env;
  // A DATABASE_URL left in the shell must not put a real database behind one-click sign-in.
  const project = options.demoUsers
    ? await openProject(options.directory, { LOUVER_LOG_LEVEL, LOUVER_METRICS_TOKEN })
    : await openProject(options.directory, process.env, "info");
  let listener: Listener | undefined;
  try {
    listener = await listen(options.host, options.port);
    return await serve(project, listener, options);
  } catch (error) {
    await listener?.close();
    await project.close();
    throw error;
  }
}

async function serve(project: Project, listener: Listener, options: ServerOptions): Promise<RunningServer> {
  const { demoUsers, dev = process.env.LOUVER_DEV === "1" } = options;
  const { services, accounts, publicUrl = listener.url } = project;
  listener.server.on("request", answerNotReady);

  const authenticator = createAuthenticator({
    services,
    accounts,
    publicUrl,
    demoUsers,
    singleSignOn: project.singleSignOn(),
  });
  provideBackend(createBackend({ services, accounts, authenticator }));
  const pages = await startPages(listener, dev ? "development" : "production");
  const setupLink = await authenticator.setupLink();
  const api = createApi({ services, authenticator });
  project.startBackground();
  listener.server.off("request", answerNotReady).on("request", dispatcher(project, api, pages));

  return {
    url: listener.url,
    publicUrl,
    setupLink,
    async close() {
      await listener.close();
      await pages.close();
      await project.close();
    },
  };
}

function dispatcher({ services }: Project, api: RequestHandler, pages: Pages): RequestHandler {
  return async (request, response) => {
    try {
      await (isApiRequest(request) ? api(request, response) : pages.handle(request, response));
    } catch (error) {
      const body = failureBody(services.logger, error, crypto.randomUUID());
      if (response.headersSent) response.destroy();
      else sendError(response, body);
    }
  };
}

function answerNotReady(_request: IncomingMessage, response: ServerResponse): void {
  response.setHeader("Retry-After", "1");
  sendError(response, errorBody(new LouverError("UNAVAILABLE", "Louver is starting. Try again in a moment.")));
}
