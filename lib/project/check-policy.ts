import type { Database } from "../db/database.ts";
import { openDatabase } from "../db/open-database.ts";
import type { Catalogue } from "../policy/catalogue.ts";
import { loadPolicy } from "../policy/load-policy.ts";
import type { ProjectCode } from "../policy/model-code.ts";
import type { Policy, PolicySource } from "../policy/policy.ts";
import { loadConfig } from "./config/load-config.ts";
import { choosePolicy, readProject } from "./read-project.ts";

export interface PolicyInputs {
  source: PolicySource;
  catalogue: Catalogue;
  code: ProjectCode | undefined;
}

/** Loads a project's policy against its database. Unlike `openProject`, it creates none of Louver's own tables. */
export async function checkPolicy(folder: string): Promise<Policy> {
  const { source, catalogue, code } = await readPolicyInputs(folder);
  return loadPolicy(source, catalogue, code);
}

export function readPolicyInputs(folder: string): Promise<PolicyInputs> {
  return withPolicyInputs(folder, async (inputs) => inputs);
}

/** Keeps the database open for `work`. */
export async function withPolicyInputs<Result>(
  folder: string,
  work: (inputs: PolicyInputs, database: Database) => Promise<Result>,
): Promise<Result> {
  const project = readProject(folder);
  const { directory, databaseUrl } = project;
  const code = await loadConfig(directory);
  const policy = choosePolicy(project, code);
  const database = await openDatabase(databaseUrl, { baseDirectory: directory });
  try {
    return await work({ source: policy, catalogue: await database.readCatalogue(), code }, database);
  } finally {
    await database.close();
  }
}
