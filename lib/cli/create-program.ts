import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { PACKAGE_ROOT } from "../project/package-root.ts";

/** The `louver` command, with what every subcommand inherits. */
export function createProgram(): Command {
  const manifest: { version: string; description: string } = JSON.parse(
    readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"),
  );
  return new Command("louver")
    .description(manifest.description)
    .version(manifest.version)
    .option("--dir <folder>", "the project's folder (default: the current one)")
    .configureHelp({ showGlobalOptions: true });
}
