import type { StoredEntry } from "../../audit/audit-row.ts";
import type { RecentRecord } from "../../wire/finding.ts";
import type { RunContext } from "../context.ts";
import { findGrant } from "../grant.ts";
import type { Trail } from "../trail.ts";
import { giveByName, presentRowOf } from "./named-rows.ts";

/** The records that these entries opened, each once, as the caller would get them now. */
export async function recentRecords(
  context: RunContext,
  trail: Trail,
  entries: StoredEntry[],
  most: number,
): Promise<RecentRecord[]> {
  const tried = new Set<string>();
  const recent: RecentRecord[] = [];
  for (const { model, record_keys, timestamp } of entries) {
    if (recent.length >= most) break;
    const [stored] = record_keys;
    const id = JSON.stringify([model, stored]);
    if (model === null || stored === undefined || tried.has(id)) continue;
    tried.add(id);
    const grant = findGrant(context, model);
    const found = grant && (await presentRowOf(context, grant, stored));
    if (!found) continue;
    const named = giveByName(context, trail, found);
    // The log holds a key in two forms once the policy has begun or ceased to protect it.
    if (recent.some((other) => other.model === model && other.key === named.key)) continue;
    recent.push({ ...named, opened_at: timestamp });
  }
  return recent;
}
