import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { mustRun, type ServerProcess, startCommand } from "../../test/support/command.ts";
import { createTestDatabase, type Engine, type TestDatabase } from "../../test/support/databases.ts";
import { projectFolder, tempFolder } from "../../test/support/project-folder.ts";
import { signInThrough } from "./sign-in.ts";

/** Every test user's password. */
export const PASSWORD = "a long password for tests";

export interface TestUser {
  email: string;
  roles: string[];
  tenant?: string;
  userId?: string;
  metadata?: Record<string, string>;
}

export interface LouverOptions {
  /** Defaults to SQLite. */
  engine?: Engine;
  ddl?: string;
  /** In place of `engine` and `ddl`. It is dropped when the server stops. */
  database?: TestDatabase;
  /** The text of policy.yaml. Without it, `louver init` writes one. */
  policy?: string;
  /** The text of louver.config.ts. */
  config?: string;
  users?: TestUser[];
  /** For the server, such as `TZ`. */
  env?: Record<string, string>;
}

export interface RunningLouver {
  url: string;
  directory: string;
  database: TestDatabase;
  /** What the server has printed since it last started. */
  readonly output: ServerProcess["output"];
  /** Plain SQL that bypasses Louver. */
  sql: TestDatabase["run"];
  /** Runs another `louver` command on this project, and gives its standard output. */
  command(args: string[], stdin?: string): Promise<string>;
  signIn(page: Page, email: string): Promise<void>;
  /** Starts again on the same port, with another policy if one is given. */
  restart(policy?: string): Promise<void>;
  stop(): Promise<void>;
}

/** Serves a new project from the production build, through the real command. */
export async function startLouver(options: LouverOptions): Promise<RunningLouver> {
  const { engine = "sqlite", ddl = "", policy, users = [], env } = options;
  const database = options.database ?? (await createTestDatabase(engine, ddl));
  const folder = policy === undefined ? tempFolder() : projectFolder(database.url, policy);
  const command = (args: string[], stdin?: string) => mustRun(args, { cwd: folder.path, stdin });
  const serve = (port: string) => startCommand(["serve", "--port", port], { cwd: folder.path, env });

  if (policy === undefined) await command(["init", database.url]);
  await addUsers(folder.path, users);
  if (options.config) writeFileSync(join(folder.path, "louver.config.ts"), options.config);
  let server = await serve("0");
  const { url } = server;

  return {
    url,
    directory: folder.path,
    database,
    get output() {
      return server.output;
    },
    sql: (text) => database.run(text),
    command,
    signIn: (page, email) => signInThrough(page, url, "sign-in/email", { email, password: PASSWORD }),
    async restart(newPolicy) {
      await server.stop();
      if (newPolicy !== undefined) writeFileSync(join(folder.path, "policy.yaml"), newPolicy);
      server = await serve(new URL(url).port);
    },
    async stop() {
      await server.stop();
      await database.drop();
      folder.remove();
    },
  };
}

/** Does what `louver user add` does, without the second that each command takes to start. */
async function addUsers(directory: string, users: TestUser[]): Promise<void> {
  if (users.length === 0) return;
  const { openProject } = await import("../../dist/project/open-project.js");
  const project = await openProject(directory, {});
  try {
    for (const user of users) await project.accounts.addUser({ ...user, password: PASSWORD });
  } finally {
    await project.close();
  }
}
