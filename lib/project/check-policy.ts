import { openDatabase } from "../db/open-database.ts";
import { loadPolicy } from "../policy/load-policy.ts";
import type { Policy } from "../policy/policy.ts";
import { readProject } from "./read-project.ts";

/** Loads a project's policy against its database. Unlike `openProject`, it creates none of Louver's own tables. */
export async function checkPolicy(folder: string): Promise<Policy> {
  const { directory, databaseUrl, policy } = readProject(folder);
  const database = await openDatabase(databaseUrl, { baseDirectory: directory });
  try {
    return loadPolicy(policy, await database.readCatalogue());
  } finally {
    await database.close();
  }
}
