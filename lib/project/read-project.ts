import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseEnv } from "node:util";
import type { PolicySource } from "../policy/policy.ts";
import { SetupError } from "../wire/errors.ts";
import { CONFIG_FILE, type LoadedConfig } from "./config/load-config.ts";
import { decodeText } from "./decode-text.ts";
import { type Environment, readSettings, type Settings } from "./settings.ts";

export interface ProjectFiles extends Settings {
  directory: string;
  /** `policy.yaml`, which only a project with a config may lack. */
  policy: PolicySource | undefined;
}

/** Reads a project's folder. A variable in `environment` wins over the same one in `.env`. */
export function readProject(folder: string, environment: Environment = process.env): ProjectFiles {
  const directory = resolve(folder);
  if (!existsSync(directory)) throw new SetupError(`The folder ${directory} does not exist.`);
  if (!statSync(directory).isDirectory()) throw new SetupError(`${directory} is a file. Name the project's folder.`);

  const text = readIfPresent(join(directory, "policy.yaml"));
  if (text === undefined && !existsSync(join(directory, CONFIG_FILE))) throw noPolicy(directory);

  const envFile = join(directory, ".env");
  const saved = parseEnv(readIfPresent(envFile) ?? "") as Environment;
  const settings = readSettings((name) => environment[name] || saved[name] || undefined, envFile);
  return { directory, policy: text === undefined ? undefined : { file: "policy.yaml", text }, ...settings };
}

/** The project's one policy: its file, or the one that its config builds. */
export function choosePolicy({ directory, policy }: ProjectFiles, config: LoadedConfig | undefined): PolicySource {
  if (policy && config?.policy) {
    throw new SetupError(
      `There are two policies in ${directory}: policy.yaml, and the one that ${CONFIG_FILE} gives. Remove one of them.`,
    );
  }
  const chosen = policy ?? config?.policy;
  if (!chosen) throw noPolicy(directory);
  return chosen;
}

function noPolicy(directory: string): SetupError {
  return new SetupError(
    `There is no policy.yaml in ${directory}. Run "louver init <database-url>" to write one, or name your project's folder with --dir.`,
  );
}

/** A file named on the command line. Messages call it what the user did. */
export function readNamedFile(path: string): PolicySource {
  const text = readIfPresent(path);
  if (text === undefined) throw new SetupError(`There is no file ${resolve(path)}.`);
  return { file: path, text };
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
