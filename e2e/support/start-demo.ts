import { join } from "node:path";
import type { Page } from "@playwright/test";
import Sqlite from "better-sqlite3";
import { startCommand } from "../../test/support/command.ts";
import { tempFolder } from "../../test/support/project-folder.ts";
import { signInThrough } from "./sign-in.ts";

export interface RunningDemo {
  url: string;
  directory: string;
  /** One plain SQL statement that bypasses Louver. */
  sql(text: string): Promise<Record<string, unknown>[]>;
  /** One-click sign-in, as `support` or as `support@example.com`. */
  signIn(page: Page, roleOrEmail: string): Promise<void>;
  stop(): Promise<void>;
}

/** Serves a new copy of the example shop from the production build, through `louver demo`. */
export async function startDemo(): Promise<RunningDemo> {
  const folder = tempFolder();
  const server = await startCommand(["demo", "--port", "0"], { cwd: folder.path });
  const directory = join(folder.path, ".louver", "demo");
  const database = new Sqlite(join(directory, "shop.db"), { fileMustExist: true });
  return {
    url: server.url,
    directory,
    async sql(text) {
      const statement = database.prepare<[], Record<string, unknown>>(text);
      if (statement.reader) return statement.all();
      statement.run();
      return [];
    },
    signIn: (page, roleOrEmail) => signInThrough(page, server.url, "demo", { role: roleOrEmail.split("@")[0] }),
    async stop() {
      database.close();
      await server.stop();
      folder.remove();
    },
  };
}
