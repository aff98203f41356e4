import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fail, fingerprint, ROOT, runTool, say } from "./checkout.mjs";

export const COMMAND = join(ROOT, "dist", "cli", "main.js");

const STAMP = join(ROOT, ".next", "louver-build");
// Next.js salts the ids of server actions with this key, and would draw a new one for each build. A page from one
// instance could then call nothing on another that was built apart. It guards nothing: the one action closes over no value.
const ACTION_SALT = createHash("sha256").update("louver server actions").digest("base64");
const SOURCES = [
  "app",
  "components",
  "lib",
  "public",
  "instrumentation-client.ts",
  "next.config.ts",
  "postcss.config.mjs",
  "rolldown.config.ts",
  "package-lock.json",
  "tsconfig.json",
  "tsconfig.build.json",
];

/**
 * Builds the command and the library into dist, and the console into .next.
 * @returns {void}
 */
export function build() {
  const sources = fingerprint(SOURCES);
  rmSync(STAMP, { force: true });
  rmSync(join(ROOT, "dist"), { recursive: true, force: true });
  if (!runTool("typescript", "tsc", ["--project", "tsconfig.build.json"])) fail("The library did not compile.");
  // Its standard output only lists the files.
  if (!runTool("rolldown", "rolldown", ["--config"], { stdio: ["ignore", "ignore", 2] }))
    fail("The library could not be bundled.");
  copyFileSync(join(ROOT, "node_modules", "kysely", "LICENSE"), join(ROOT, "dist", "shared", "kysely.LICENSE"));
  chmodSync(COMMAND, 0o755);
  writeFileSync(
    join(ROOT, "dist", "policy.schema.json"),
    execFileSync(process.execPath, [COMMAND, "policy", "schema"]),
  );
  /** @type {NodeJS.ProcessEnv} */
  const env = {
    ...process.env,
    NODE_ENV: "production",
    NEXT_TELEMETRY_DISABLED: "1",
    NEXT_SERVER_ACTIONS_ENCRYPTION_KEY: ACTION_SALT,
  };
  if (!runTool("next", "next", ["build"], { env })) fail("The console did not build.");
  writeFileSync(STAMP, sources);
}

/** @returns {void} */
export function ensureBuilt() {
  if (existsSync(COMMAND) && existsSync(STAMP) && readFileSync(STAMP, "utf8") === fingerprint(SOURCES)) return;
  say("Building Louver…");
  build();
}
