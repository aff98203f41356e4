import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { PAGE_PATH_HEADER } from "../console/backend.ts";
import { withOutageStatus } from "../console/outage.ts";
import type { RequestHandler } from "../http/create-api.ts";
import { decodeUrlPart, splitAtFirst } from "../http/read-url.ts";
import { inCallersTrace } from "../observe/spans.ts";
import { PACKAGE_ROOT } from "../project/package-root.ts";
import { SetupError } from "../wire/errors.ts";
import { limitPageBody } from "./limit-page-body.ts";
import type { Listener } from "./listen.ts";
import { pagePolicy } from "./page-policy.ts";
import { vetPageRequest } from "./vet-page-request.ts";

/** The only replies that may be cached. Next.js says for how long. */
const STATIC_FILE = /^\/(?:_next\/static\/|icon\.svg(?:\?|$))/;

export type PagesMode = "production" | "development";

export interface Pages {
  handle: RequestHandler;
  close(): Promise<void>;
}

type CreateNext = typeof import("next/dist/server/next.js", { with: { "resolution-mode": "require" }}).default;

/** Runs the Next.js app from the package's own folder, whatever the current one is. */
export async function startPages({ server, url }: Listener, mode: PagesMode, publicUrl: string): Promise<Pages> {
  Object.assign(process.env, { NODE_ENV: mode, NEXT_TELEMETRY_DISABLED: "1" });
  if (mode === "production") useBuiltConfig();
  // Loaded only now, since Next.js and React read NODE_ENV as they load.
  const next: CreateNext = createRequire(import.meta.url)("next");
  const { hostname, port } = new URL(url);
  const app = next({
    dir: PACKAGE_ROOT,
    dev: mode === "development",
    // Next.js claims this server's Upgrade requests for live reload, and leaves the others unanswered. Java's HTTP
    // client sends one (`Upgrade: h2c`) with every call, so in production it gets a server that never listens.
    httpServer: mode === "development" ? server : createServer(),
    hostname,
    port: Number(port || 80),
  });
  await withoutChatter(() => app.prepare());
  const render = app.getRequestHandler();
  return {
    async handle(request, response) {
      vetPageRequest(request, publicUrl);
      const policy = pagePolicy(mode === "development");
      response.setHeader("Content-Security-Policy", policy);
      // Next.js reads the nonce for its own scripts from the request.
      request.headers["content-security-policy"] = policy;
      // Next.js would answer faulty percent-encoding with a 500.
      decodeUrlPart(splitAtFirst(request.url ?? "", "?")[0]);
      await limitPageBody(request);
      if (STATIC_FILE.test(request.url ?? "")) response.removeHeader("Cache-Control");
      request.headers[PAGE_PATH_HEADER] = withoutCacheBuster(request.url ?? "/");
      await inCallersTrace(request.headers, () => withOutageStatus(response, () => render(request, response)));
    },
    close: () => app.close(),
  };
}

// As Next.js's own standalone server does. Otherwise it would compile next.config.ts at each start.
function useBuiltConfig(): void {
  const manifest = join(PACKAGE_ROOT, ".next", "required-server-files.json");
  if (!existsSync(manifest)) throw new SetupError(`The console is not built. Run "npm run build" in ${PACKAGE_ROOT}.`);
  const { config }: { config: unknown } = JSON.parse(readFileSync(manifest, "utf8"));
  process.env.__NEXT_PRIVATE_STANDALONE_CONFIG = JSON.stringify(config);
}

/** Next.js reports its progress on standard output, which is for results. Its warnings and errors still show. */
async function withoutChatter(work: () => Promise<void>): Promise<void> {
  const { log } = console;
  console.log = (): void => {};
  try {
    await work();
  } finally {
    console.log = log;
  }
}

/** Next.js appends `_rsc` to the URL of a page that it fetches while navigating. */
function withoutCacheBuster(url: string): string {
  return url.replace(/[?&]_rsc(?:=[^&]*)?$/, "");
}
