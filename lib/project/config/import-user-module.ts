import { realpathSync } from "node:fs";
import { basename, dirname, relative } from "node:path";
import { PolicyError } from "../../policy/policy-error.ts";
import { SetupError } from "../../wire/errors.ts";
import { createUserLoader } from "../user-loader.ts";

/** Runs a user's TypeScript file. A failure is a `SetupError` of one line, as `file:line: what went wrong`. */
export async function importUserModule(path: string): Promise<Record<string, unknown>> {
  const file = realpathSync(path);
  const jiti = await createUserLoader(file, { moduleCache: false });
  try {
    return await jiti.import<Record<string, unknown>>(file);
  } catch (error) {
    // A builder's faults have their own lines, one each.
    if (error instanceof PolicyError) throw error;
    throw new SetupError(describeFailure(error, file), { cause: error });
  }
}

function describeFailure(error: unknown, file: string): string {
  const folder = dirname(file);
  if (!(error instanceof Error)) return `${basename(file)}: It threw ${String(error)}`;
  const syntax = /^\w*(?:Parse|Syntax)\w*: (.*?)\s*\n (.+):(\d+):\d+$/s.exec(error.message);
  if (syntax) {
    const [, message, source = file, line] = syntax;
    return `${relative(folder, source)}:${line}: Syntax error: ${message}`;
  }
  const [message] = error.message.split("\nRequire stack:");
  return `${placeOf(error, folder) ?? basename(file)}: ${message}`;
}

/** The innermost line of the project's own code. jiti keeps line numbers, but not columns. */
function placeOf({ stack = "" }: Error, folder: string): string | undefined {
  for (const [, source = "", line] of stack.matchAll(/^\s+at (?:.*? \(|async )?(.+?):(\d+):\d+\)?$/gm)) {
    const name = relative(folder, source);
    if (source.startsWith(folder) && !name.startsWith("..") && !name.includes("node_modules")) return `${name}:${line}`;
  }
  return undefined;
}
