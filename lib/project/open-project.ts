import { type Accounts, openAccounts } from "../auth/accounts.ts";
import { findActivePrincipal } from "../auth/find-users.ts";
import { accountsMigration } from "../auth/migration.ts";
import type { Services } from "../operations/context.ts";
import { openServices } from "../operations/services.ts";
import { loadConfig } from "./config/load-config.ts";
import { choosePolicy, readProject } from "./read-project.ts";
import type { Environment } from "./settings.ts";
import { PolicyWatcher } from "./watch-policy.ts";

export interface Project {
  services: Services;
  accounts: Accounts;
  publicUrl?: string;
  /** From now until it is closed, a change to the policy file takes effect. */
  watchPolicy(): void;
  close(): Promise<void>;
}

/** Connects to a project's database, checks its policy, and brings Louver's own tables up to date. */
export async function openProject(folder: string, environment?: Environment): Promise<Project> {
  const files = readProject(folder, environment);
  const { directory, databaseUrl, secret, publicUrl } = files;
  const code = await loadConfig(directory);
  const services = await openServices({
    databaseUrl,
    secret,
    policy: choosePolicy(files, code),
    code,
    baseDirectory: directory,
    migrations: [accountsMigration],
    findPrincipal: findActivePrincipal,
  });
  const watcher = files.policy && new PolicyWatcher(services, directory);
  return {
    services,
    accounts: openAccounts(services),
    publicUrl,
    watchPolicy: () => watcher?.start(),
    async close() {
      await watcher?.stop();
      await services.close();
    },
  };
}
