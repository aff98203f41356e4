import type { AuditEntry } from "../../audit/entry.ts";
import { groupBy } from "../../db/group-by.ts";
import { Selection } from "../../db/statements/selection.ts";
import { convertValue } from "../../policy/convert-value.ts";
import { type BoundScope, type Grant, withDeleted } from "../../policy/grant.ts";
import { allOf, crossesRelation, type Predicate } from "../../policy/predicate.ts";
import { getOwn, type JsonObject, jsonEqual } from "../../views/json.ts";
import type { RunContext } from "../context.ts";
import { findGrant } from "../grant.ts";
import { rowByKey } from "../read/find-row.ts";
import { storeFor } from "../record-operation.ts";
import { valuesInReach } from "../values-in-reach.ts";
import { showKey } from "./show-values.ts";

/** What a record holds of rows, with its vault's values back in their places. No reader gets this as it is. */
export interface RowData {
  before: JsonObject | null;
  after: JsonObject | null;
  scopes: JsonObject;
}

export function rowDataOf({ before_snapshot, after_snapshot, scopes_injected, vault }: AuditEntry): RowData {
  return {
    before: before_snapshot && { ...before_snapshot, ...vault?.before },
    after: after_snapshot && { ...after_snapshot, ...vault?.after },
    scopes: { ...scopes_injected, ...vault?.scopes },
  };
}

/** The records which prove that all of their rows are within the reader's scopes and row policies. */
export async function withinReach<Entry extends AuditEntry>(
  context: RunContext,
  entries: Entry[],
): Promise<Set<Entry>> {
  const reached = new Set<Entry>();
  for (const [model, group] of groupBy(entries, (entry) => entry.model)) {
    const grant = model === null ? undefined : findGrant(context, model);
    if (!grant) continue;
    const inScope = group.filter((entry) => isInScope(grant, rowDataOf(entry)));
    for (const entry of await meetingRowPolicies(context, withDeleted(grant), inScope)) reached.add(entry);
  }
  return reached;
}

/** It ran under the same scope, or the row that it wrote was inside it both before and after. */
function isInScope(grant: Grant, rows: RowData): boolean {
  const snapshots = snapshotsOf(rows);
  return grant.scopes.every(
    (scope) =>
      meets(rows.scopes, scope) || (snapshots.length > 0 && snapshots.every((snapshot) => meets(snapshot, scope))),
  );
}

/** A write is judged by its snapshots, and another use of one record by that record as it is now. A list proves nothing. */
async function meetingRowPolicies<Entry extends AuditEntry>(
  context: RunContext,
  grant: Grant,
  entries: Entry[],
): Promise<Entry[]> {
  const isScopeTest = (part: Predicate): boolean =>
    part.kind === "compare" &&
    part.comparison === "=" &&
    grant.scopes.some(({ column, value }) => column === part.column && value === part.value);
  const beyondScopes = allOf([grant.rows]).of.filter((part) => !isScopeTest(part));
  if (beyondScopes.length === 0) return entries;

  const snapshots = entries.map((entry) => snapshotsOf(rowDataOf(entry)));
  const readsRelatedRows = beyondScopes.some(crossesRelation);
  const outcomes = await valuesInReach(context, { ...grant, rowsWithDeleted: allOf(beyondScopes) }, snapshots.flat());
  const isPresent = rememberedByKey((key) => isKeyInReach(context, grant, key));
  const meeting: Entry[] = [];
  for (const [at, entry] of entries.entries()) {
    const own = outcomes.splice(0, snapshots[at]?.length);
    const key = namedKey(entry);
    // A row of this database says nothing of another instance's row with the same key.
    if ("isForeign" in entry && entry.isForeign && (own.length === 0 || readsRelatedRows)) continue;
    if (own.length > 0 ? !own.includes(false) : key !== undefined && (await isPresent(key))) meeting.push(entry);
  }
  return meeting;
}

/** The one record that the caller asked for by its key, as opposed to one that a query happened to find. */
function namedKey({ tool_name, record_keys }: AuditEntry): string | undefined {
  return ["get", "reveal", "update", "delete", "record_history", "record_readers"].includes(tool_name) &&
    record_keys.length === 1
    ? record_keys[0]
    : undefined;
}

function rememberedByKey(test: (key: string) => Promise<boolean>): (key: string) => Promise<boolean> {
  const answers = new Map<string, Promise<boolean>>();
  return (key) => {
    const answer = answers.get(key) ?? test(key);
    answers.set(key, answer);
    return answer;
  };
}

async function isKeyInReach(context: RunContext, grant: Grant, stored: string): Promise<boolean> {
  const key = showKey(context.services.keyring, grant, stored);
  const reading = { context, grant, store: storeFor(context, grant) };
  return key !== undefined && (await rowByKey(reading, key, { selection: new Selection() })) !== undefined;
}

function snapshotsOf({ before, after }: RowData): JsonObject[] {
  return [before, after].filter((snapshot) => snapshot !== null);
}

function meets(values: JsonObject, { column, value }: BoundScope): boolean {
  const held = getOwn(values, column.name) ?? null;
  const converted = held === null ? undefined : convertValue(column.type, held);
  return converted !== undefined && "value" in converted && jsonEqual(converted.value, value);
}
