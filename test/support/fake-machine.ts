import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { runCommand } from "./command.ts";
import { tempFolder } from "./project-folder.ts";

/** Runs a script whose HOME is a folder with only these shell programs, and whose PATH is that folder's `bin`. */
export async function runOnFakeMachine(
  script: string,
  programs: Record<string, string>,
  env: Record<string, string> = {},
) {
  const { path, remove } = tempFolder({ "script.mjs": script });
  onTestFinished(remove);
  for (const [name, text] of Object.entries(programs)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  }
  const command = join(path, "script.mjs");
  return { ...(await runCommand([], { command, env: { PATH: join(path, "bin"), HOME: path, ...env } })), path };
}
