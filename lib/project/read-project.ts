import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseEnv } from "node:util";
import type { PolicySource } from "../policy/policy.ts";
import { SetupError } from "../wire/errors.ts";
import { decodeText } from "./decode-text.ts";
import { type Environment, readSettings, type Settings } from "./settings.ts";

export interface ProjectFiles extends Settings {
  directory: string;
  policy: PolicySource;
}

/** Reads a project's folder. A variable in `environment` wins over the same one in `.env`. */
export function readProject(folder: string, environment: Environment = process.env): ProjectFiles {
  const directory = resolve(folder);
  if (!existsSync(directory)) throw new SetupError(`The folder ${directory} does not exist.`);
  if (!statSync(directory).isDirectory()) throw new SetupError(`${directory} is a file. Name the project's folder.`);

  const text = readIfPresent(join(directory, "policy.yaml"));
  if (text === undefined) {
    throw new SetupError(
      `There is no policy.yaml in ${directory}. Run "louver init <database-url>" to write one, or name your project's folder with --dir.`,
    );
  }

  const envFile = join(directory, ".env");
  const saved = parseEnv(readIfPresent(envFile) ?? "") as Environment;
  const settings = readSettings((name) => environment[name] || saved[name] || undefined, envFile);
  return { directory, policy: { file: "policy.yaml", text }, ...settings };
}

export function readIfPresent(path: string): string | undefined {
  try {
    return decodeText(readFileSync(path), basename(path));
  } catch (error) {
    if (error instanceof SetupError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") return undefined;
    const reason = code === "EISDIR" ? "it is a folder" : code === "EACCES" ? "permission denied" : code;
    throw new SetupError(`Can't read ${path}: ${reason}.`);
  }
}
