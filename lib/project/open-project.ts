import { type Accounts, openAccounts } from "../auth/accounts.ts";
import { findActivePrincipal, findAnyPrincipal } from "../auth/find-users.ts";
import { AUTH_MIGRATIONS } from "../auth/migrations.ts";
import type { SingleSignOn } from "../auth/sso/settings.ts";
import type { LogLevel } from "../observe/log-level.ts";
import type { Services } from "../operations/context.ts";
import type { Job } from "../operations/repeat.ts";
import { openServices } from "../operations/services.ts";
import { registryOf } from "../tools/registry.ts";
import { startBackground } from "./background.ts";
import { loadConfig } from "./config/load-config.ts";
import { choosePolicy, readProject } from "./read-project.ts";
import type { ServingSettings } from "./serving-settings.ts";
import type { Environment } from "./settings.ts";
import { settleSingleSignOn } from "./single-sign-on.ts";
import { PolicyWatcher } from "./watch-policy.ts";

export interface Project {
  services: Services;
  accounts: Accounts;
  publicUrl?: string;
  serving: ServingSettings;
  /** Undefined when it is not set up. Throws if it is set up wrongly, which only a server needs to mind. */
  singleSignOn(): SingleSignOn | undefined;
  /** From now until it is closed, a change to the policy file takes effect and the audit log is tended. */
  startBackground(): void;
  /** Takes up a change to the policy file now, for a process that runs no background. */
  refreshPolicy(): Promise<void>;
  close(): Promise<void>;
}

/** Connects to a project's database, checks its policy, and brings Louver's own tables up to date. */
export async function openProject(
  folder: string,
  environment?: Environment,
  defaultLogLevel?: LogLevel,
): Promise<Project> {
  const files = readProject(folder, environment);
  const { directory, databaseUrl, secret, publicUrl } = files;
  const code = await loadConfig(directory);
  const services = await openServices({
    databaseUrl,
    stateUrl: files.stateUrl,
    secret,
    policy: choosePolicy(files, code),
    code,
    auditStores: code?.auditStores,
    baseDirectory: directory,
    logLevel: files.logLevel ?? defaultLogLevel,
    metricsToken: files.metricsToken,
    plugins: code?.plugins,
    migrations: AUTH_MIGRATIONS,
    findPrincipal: findActivePrincipal,
    findPerson: findAnyPrincipal,
  });
  for (const tool of code?.tools ?? []) registryOf(services).register(tool, code?.services);
  const watcher = files.policy && new PolicyWatcher(services, directory);
  let background: Job | undefined;
  return {
    services,
    accounts: openAccounts(services),
    publicUrl,
    serving: files.serving,
    singleSignOn: () => settleSingleSignOn(files.oidcClient, code?.singleSignOn, services.currentPolicy()),
    startBackground() {
      background = startBackground({ services, policyDirectory: files.policy && directory });
    },
    refreshPolicy: async () => watcher?.catchUp(),
    async close() {
      await background?.stop();
      await services.close();
    },
  };
}
