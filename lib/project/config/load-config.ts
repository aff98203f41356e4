import { lstatSync, statSync } from "node:fs";
import { join } from "node:path";
import type { ProjectCode } from "../../policy/model-code.ts";
import { PolicyError } from "../../policy/policy-error.ts";
import { SetupError } from "../../wire/errors.ts";
import { configFaults } from "./config-faults.ts";
import type { LouverConfig } from "./define-config.ts";
import { importUserModule } from "./import-user-module.ts";

export const CONFIG_FILE = "louver.config.ts";

export type LoadedConfig = Omit<ProjectCode, "tools"> &
  Pick<LouverConfig, "policy" | "auditStores" | "plugins" | "tools" | "services" | "singleSignOn">;

/** Runs and checks a project's `louver.config.ts`. Undefined when it has none. */
export async function loadConfig(directory: string): Promise<LoadedConfig | undefined> {
  const path = join(directory, CONFIG_FILE);
  // A broken link must not pass for "no config", which would drop the validators and hidden fields.
  if (!lstatSync(path, { throwIfNoEntry: false })) return undefined;
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new SetupError(`Can't read ${path}: it is a folder or a broken link.`);
  }
  const { default: config } = await importUserModule(path);
  const faults = configFaults(config).map((message) => ({ line: null, message }));
  if (faults.length > 0) throw new PolicyError(CONFIG_FILE, faults);
  const { models = {}, policy, auditStores, plugins, tools, services, singleSignOn } = config as LouverConfig;
  return {
    file: CONFIG_FILE,
    models,
    ...(policy && { policy }),
    ...(auditStores && { auditStores }),
    ...(plugins && { plugins }),
    ...(tools && { tools }),
    ...(services && { services }),
    ...(singleSignOn && { singleSignOn }),
  };
}
