import { type Accounts, openAccounts } from "../auth/accounts.ts";
import { accountsMigration } from "../auth/migration.ts";
import type { Services } from "../operations/context.ts";
import { openServices } from "../operations/services.ts";
import { loadConfig } from "./config/load-config.ts";
import { readProject } from "./read-project.ts";
import type { Environment } from "./settings.ts";

export interface Project {
  services: Services;
  accounts: Accounts;
  publicUrl?: string;
  close(): Promise<void>;
}

/** Connects to a project's database, checks its policy, and brings Louver's own tables up to date. */
export async function openProject(folder: string, environment?: Environment): Promise<Project> {
  const { directory, databaseUrl, secret, publicUrl, policy } = readProject(folder, environment);
  const services = await openServices({
    databaseUrl,
    secret,
    policy,
    code: await loadConfig(directory),
    baseDirectory: directory,
    migrations: [accountsMigration],
  });
  return { services, accounts: openAccounts(services), publicUrl, close: () => services.close() };
}
