import { setTimeout as delay } from "node:timers/promises";
import { createAuthenticator, type DemoUser } from "../auth/authenticator.ts";
import { provideBackend } from "../console/backend.ts";
import { createBackend } from "../console/create-backend.ts";
import { createApi, isApiRequest } from "../http/create-api.ts";
import { openProject, type Project } from "../project/open-project.ts";
import { SetupError } from "../wire/errors.ts";
import { FrontDoor } from "./front-door.ts";
import { type Listener, listen } from "./listen.ts";
import { startPages } from "./start-pages.ts";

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
  /** Fails the readiness check, and goes on serving for as long as a load balancer is given to notice. */
  withdraw(): Promise<void>;
  /** Takes no more requests, and lets those in hand finish. */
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
  const { services, accounts, serving, publicUrl = listener.url } = project;
  const door = new FrontDoor(services, publicUrl);
  listener.server.on("request", (request, response) => door.answer(request, response));

  const authenticator = createAuthenticator({
    services,
    accounts,
    publicUrl,
    demoUsers,
    singleSignOn: project.singleSignOn(),
  });
  provideBackend(createBackend({ services, accounts, authenticator }));
  const pages = await startPages(listener, dev ? "development" : "production", publicUrl);
  const setupLink = await authenticator.setupLink();
  const api = createApi({ services, authenticator, trustedProxies: serving.trustedProxies });
  project.startBackground();
  door.open((request, response) => (isApiRequest(request) ? api : pages.handle)(request, response));

  return {
    url: listener.url,
    publicUrl,
    setupLink,
    async withdraw() {
      door.beginDrain();
      await delay(serving.drainDelayMs);
    },
    async close() {
      door.beginDrain();
      await listener.close(serving.drainTimeoutMs);
      await pages.close();
      await project.close();
    },
  };
}
