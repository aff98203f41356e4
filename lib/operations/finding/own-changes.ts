import type { StoredEntry } from "../../audit/audit-row.ts";
import type { Grant } from "../../policy/grant.ts";
import { getOwn, type JsonObject } from "../../views/json.ts";
import { BATCH_ACTIONS, type OwnBatchChange, type OwnChange, type OwnRecordChange } from "../../wire/finding.ts";
import { showChanges } from "../audit/show-change.ts";
import { showEntries } from "../audit/show-entry.ts";
import type { RunContext } from "../context.ts";
import { fieldSpecs } from "../describe/field-specs.ts";
import { findGrant } from "../grant.ts";
import { openKey } from "../record-key.ts";
import type { Trail } from "../trail.ts";
import { giveByName, type KeyedRow, presentRowOf } from "./named-rows.ts";

/** These entries' writes, as far as the caller could find them in each record's history now. */
export async function ownChanges(
  context: RunContext,
  trail: Trail,
  entries: StoredEntry[],
  most: number,
): Promise<OwnChange[]> {
  const changes: OwnChange[] = [];
  for (const entry of entries) {
    if (changes.length >= most) break;
    const grant = entry.model === null ? undefined : findGrant(context, entry.model);
    if (!grant) continue;
    const action = BATCH_ACTIONS.find((name) => name === entry.action);
    const change = await (action
      ? batchChange(context, grant, entry, action)
      : recordChange(context, trail, grant, entry));
    if (change) changes.push(change);
  }
  return changes;
}

async function batchChange(
  context: RunContext,
  { model }: Grant,
  entry: StoredEntry,
  action: OwnBatchChange["action"],
): Promise<OwnBatchChange | undefined> {
  const [shown] = await showEntries(context, [entry]);
  const count = shown?.row_count ?? null;
  if (count === 0) return undefined;
  return { id: entry.id, timestamp: entry.timestamp, action, model: model.name, model_label: model.label, count };
}

async function recordChange(
  context: RunContext,
  trail: Trail,
  grant: Grant,
  entry: StoredEntry,
): Promise<OwnRecordChange | undefined> {
  // A write that changed the key holds the new one last.
  const stored = entry.record_keys.at(-1);
  const isDelete = entry.action === "delete";
  const [shown] = await showChanges(context, grant, [entry], async () => !isDelete);
  if (!shown || stored === undefined) return undefined;
  const { id, timestamp, action, before_snapshot, changed_fields } = shown.change;
  const found = isDelete
    ? deletedRow(context, grant, stored, before_snapshot)
    : await presentRowOf(context, grant, stored);
  if (!found) return undefined;
  const changed =
    action === "update" ? fieldSpecs(grant, "load").filter(({ name }) => changed_fields.includes(name)) : [];
  return { id, timestamp, action, ...giveByName(context, trail, found), fields: changed.map(({ label }) => label) };
}

/** The reader's own view of the snapshot stands in for the row. */
function deletedRow(
  { services }: RunContext,
  grant: Grant,
  stored: string,
  snapshot: JsonObject | null,
): KeyedRow | undefined {
  const plain = openKey(services.keyring, grant.model, stored);
  if (plain === undefined || !snapshot) return undefined;
  return {
    grant,
    plain,
    row: { cell: () => null, overflow: () => undefined, value: ({ name }) => getOwn(snapshot, name) ?? null },
  };
}
