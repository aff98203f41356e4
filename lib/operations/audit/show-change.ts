// A write as an entry in a record's history, which every role that sees the record may read.
import type { StoredEntry } from "../../audit/audit-row.ts";
import type { Grant } from "../../policy/grant.ts";
import { isJsonObject } from "../../views/json.ts";
import type { RecordChange } from "../../wire/record-audit.ts";
import type { RunContext } from "../context.ts";
import { valuesInReach } from "../values-in-reach.ts";
import { rowDataOf, withinReach } from "./reach.ts";
import { showChangedFields, showSnapshot } from "./show-values.ts";

export interface ShownChange {
  entry: StoredEntry;
  change: RecordChange;
}

/**
 * Leaves out what happened beyond the reader's reach, and what changed nothing that they know of.
 * `isOfThisRow` vouches for a write that has no snapshot to be judged by.
 */
export async function showChanges(
  context: RunContext,
  grant: Grant,
  entries: StoredEntry[],
  isOfThisRow: (entry: StoredEntry) => Promise<boolean>,
): Promise<ShownChange[]> {
  const reached = await withinReach(context, entries);
  const doubtful = entries.filter((entry) => !reached.has(entry) && entry.after_snapshot !== null);
  const outcomes = await valuesInReach(
    context,
    grant,
    doubtful.map((entry) => rowDataOf(entry).after ?? {}),
  );
  const arrivals = new Set(doubtful.filter((_, at) => outcomes[at]));

  const shown: ShownChange[] = [];
  for (const entry of entries) {
    const change = changeOf(context, grant, entry);
    if (change.action === "update" && change.changed_fields.length === 0 && !setsProtectedField(grant, entry)) continue;
    if (reached.has(entry)) shown.push({ entry, change });
    else if (arrivals.has(entry)) shown.push({ entry, change: withoutThePast(change) });
    else if (!entry.before_snapshot && !entry.after_snapshot && (await isOfThisRow(entry)))
      shown.push({ entry, change });
  }
  return shown;
}

function changeOf({ services: { keyring } }: RunContext, grant: Grant, entry: StoredEntry): RecordChange {
  const rows = rowDataOf(entry);
  const before = rows.before && showSnapshot(keyring, grant, rows.before);
  const after = rows.after && showSnapshot(keyring, grant, rows.after);
  return {
    id: entry.id,
    timestamp: entry.timestamp,
    user_id: entry.user_id,
    active_role: entry.active_role,
    action: entry.action === "create" || entry.action === "delete" ? entry.action : "update",
    reason: entry.reason,
    ...(typeof entry.inputs.restores === "string" && { restores: entry.inputs.restores }),
    before_snapshot: before,
    after_snapshot: after,
    changed_fields: showChangedFields(grant, entry.changed_fields, before, after),
    withheld: entry.vaultLost ? ["protected_values"] : [],
  };
}

/** Judged by what was sent, since whether the value changed under its mask is not the reader's to know. */
function setsProtectedField(grant: Grant, { inputs: { data } }: StoredEntry): boolean {
  const isProtected = (name: string): boolean =>
    ["mask", "hash", "redact"].includes(grant.fields.get(name)?.action ?? "");
  return isJsonObject(data) && Object.keys(data).some(isProtected);
}

/** The write that brought the row within reach. */
function withoutThePast(change: RecordChange): RecordChange {
  const withheld = [...change.withheld, "reason", "before_snapshot", "changed_fields"];
  return { ...change, reason: null, before_snapshot: null, changed_fields: [], withheld };
}
