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

export async function readPolicyInputs(folder: string): Promise<PolicyInputs> {
  const project = readProject(folder);
  const { directory, databaseUrl } = project;
  const code = await loadConfig(directory);
  const policy = choosePolicy(project, code);
  const database = await openDatabase(databaseUrl, { baseDirectory: directory });
  try {
    return { source: policy, catalogue: await database.readCatalogue(), code };
  } finally {
    await database.close();
  }
}
