import { DatabaseFault } from "../../db/fault.ts";
import type { Catalogue } from "../../policy/catalogue.ts";
import { diffPolicies } from "../../policy/diff/diff-policies.ts";
import type { Policy } from "../../policy/policy.ts";
import { PolicyError } from "../../policy/policy-error.ts";
import type { VersionDetail } from "../../wire/policy-history.ts";
import type { ChangeDirection, PolicyImpact } from "../../wire/policy-impact.ts";
import type { Services } from "../context.ts";
import { newEntry, storeEntry } from "../record-event.ts";
import { VersionStore } from "./version-store.ts";

const ATTEMPTS = 5;

/** Adds a policy to the history, unless it is the newest there. It must be kept before it decides anything. */
export async function keepVersion(services: Services, policy: Policy, catalogue: Catalogue): Promise<void> {
  const store = new VersionStore(services.database);
  for (let attempt = 1; ; attempt += 1) {
    const previous = await store.find();
    if (previous?.version === policy.version) return;
    const impact = previous ? impactOf(services, previous, policy, catalogue) : null;
    try {
      return await storeVersion(services, store, entryAfter(previous, policy, impact));
    } catch (error) {
      // Another process got there first, most likely with the same file.
      if (!(error instanceof DatabaseFault) || error.kind !== "unique" || attempt === ATTEMPTS) throw error;
    }
  }
}

function impactOf(
  { policies }: Services,
  previous: VersionDetail,
  policy: Policy,
  catalogue: Catalogue,
): PolicyImpact | null {
  try {
    return diffPolicies(policies.load(previous.source, catalogue), policy);
  } catch (error) {
    if (error instanceof PolicyError) return null;
    throw error;
  }
}

function entryAfter(previous: VersionDetail | undefined, policy: Policy, impact: PolicyImpact | null): VersionDetail {
  const count = (wanted: ChangeDirection): number =>
    impact?.changes.filter(({ direction }) => direction === wanted).length ?? 0;
  return {
    id: String(Number(previous?.id ?? 0) + 1),
    version: policy.version,
    since: new Date().toISOString(),
    previous: previous?.version ?? null,
    tally: impact && { gains: count("gain"), losses: count("loss") },
    source: policy.source,
    impact,
  };
}

function storeVersion(services: Services, store: VersionStore, entry: VersionDetail): Promise<void> {
  const { version, previous, tally } = entry;
  return services.database.transaction(async (session) => {
    await store.add(session, entry);
    if (previous === null) return;
    const event = { tool: "policy", action: "policy_change", inputs: { previous, ...tally } };
    await storeEntry(services, newEntry(event, version), session);
  });
}
