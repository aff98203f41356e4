import { dataOf } from "../../db/database.ts";
import type { PolicySource } from "../../policy/policy.ts";
import type { Services } from "../context.ts";
import { keepVersion } from "./keep-version.ts";

/** Puts a changed policy in force. If this throws, as it does with a `PolicyError`, the last one stays. */
export async function reloadPolicy(services: Services, source: PolicySource): Promise<void> {
  // A changed policy often names a column that was added just before it.
  const catalogue = await dataOf(services.database).readCatalogue();
  const policy = services.policies.load(source, catalogue);
  await keepVersion(services, policy, catalogue);
  services.policies.replace(policy, catalogue);
}
