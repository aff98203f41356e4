import { dataOf } from "../../db/database.ts";
import { versionOf } from "../../policy/load-policy.ts";
import type { PolicySource } from "../../policy/policy.ts";
import type { Services } from "../context.ts";
import { OutlineStore } from "../schema/outline-store.ts";
import { readSchema } from "../schema/read-schema.ts";
import { keepVersion } from "./keep-version.ts";

/** Puts a changed policy in force. If this throws, as it does with a `PolicyError`, the last one stays. */
export async function reloadPolicy(services: Services, source: PolicySource): Promise<void> {
  const { database, policies, schema } = services;
  // A changed policy often names a column that was added just before it.
  const { catalogue, fingerprint } = await readSchema(dataOf(database));
  const stored = await new OutlineStore(database).find(versionOf(source));
  const fit = policies.tryFit(source, catalogue, stored?.outline);
  await keepVersion(services, fit.policy, catalogue);
  policies.replace(fit, fingerprint);
  await schema.report();
}
