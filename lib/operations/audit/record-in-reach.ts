// A question about one row is answered only when that row is within the reader's reach.
import type { StoredEntry } from "../../audit/audit-row.ts";
import type { RecordFilter } from "../../audit/record-filter.ts";
import type { AuditFilter } from "../../audit/select-entries.ts";
import { Selection } from "../../db/statements/selection.ts";
import { keyCellsOf } from "../../db/statements/write-rows.ts";
import type { Grant } from "../../policy/grant.ts";
import { LouverError } from "../../wire/errors.ts";
import type { RunContext } from "../context.ts";
import { findGrant } from "../grant.ts";
import { rowByKey } from "../read/find-row.ts";
import { keyCells, openKey, plainKey, storedForms } from "../record-key.ts";
import { storeFor } from "../record-operation.ts";
import { findableBy } from "./findable.ts";
import { withinReach } from "./reach.ts";

/** How many of the rows that had one key in turn are looked at. The time of any before them is left out. */
const MOST_LIVES = 50;

export interface ReachedRecord {
  grant: Grant;
  plain: string;
  isDeleted: boolean;
  /** Its successful writes, with those of every other row that had its key. */
  writes: RecordFilter;
  /** The time in which the key belonged to rows within reach. */
  span: Pick<AuditFilter, "timestamp_gte" | "timestamp_lt">;
}

/** The row that has this key, or else the last one within reach that had it when it was deleted. */
export async function reachRecord(context: RunContext, grant: Grant, key: string): Promise<ReachedRecord | undefined> {
  const { keyring, audit } = context.services;
  const { model } = grant;
  if (!keyCells(keyring, grant, key)) return undefined;
  const selection = new Selection().whole(model.keyColumns);
  const row = await rowByKey({ context, grant, store: storeFor(context, grant) }, key, { selection });
  const plain = row ? plainKey(model, keyCellsOf(model, row)) : openKey(keyring, model, key);
  if (!plain) return undefined;

  const writes = { model: model.name, keys: storedForms(keyring, model, plain), writesOnly: true, askable: {} };
  const timeoutMs = grant.access.role.budget.statement_timeout_ms;
  const deletes = await audit.query({ record: writes, action: "delete" }, MOST_LIVES + 1, { timeoutMs });
  const reached = await withinReach(context, deletes.slice(0, MOST_LIVES));
  const own = row ? -1 : deletes.findIndex((entry) => reached.has(entry));
  if (!row && own < 0) return undefined;
  const foreign = deletes.slice(own + 1).find((entry) => !reached.has(entry));
  const span = { timestamp_gte: justAfter(foreign), timestamp_lt: justAfter(deletes[own]) };
  return { grant, plain, isDeleted: !row, writes, span };
}

/** Like `reachRecord`. One outside the reader's reach is `NOT_FOUND`, like one that never existed. */
export async function requireRecord(context: RunContext, grant: Grant, key: string): Promise<ReachedRecord> {
  const record = await reachRecord(context, grant, key);
  if (!record) throw new LouverError("NOT_FOUND", `No record of ${grant.model.name} that you can see has this key.`);
  return record;
}

/** Undefined unless the row is within reach. `model` then names the row, and no longer limits the records' own model. */
export async function narrowToRecord(
  context: RunContext,
  { model = "", ...filter }: AuditFilter,
  key: string,
): Promise<AuditFilter | undefined> {
  const grant = findGrant(context, model);
  const record = grant && (await reachRecord(context, grant, key));
  return record && appearancesOf(context, record, filter);
}

export function appearancesOf(
  context: RunContext,
  { grant, writes, span }: ReachedRecord,
  filter: AuditFilter,
): AuditFilter {
  const inOrder = (...times: (string | undefined)[]): string[] => times.filter((time) => time !== undefined).sort();
  return {
    ...filter,
    timestamp_gte: inOrder(filter.timestamp_gte, span.timestamp_gte).at(-1),
    timestamp_lt: inOrder(filter.timestamp_lt, span.timestamp_lt).at(0),
    record: { model: writes.model, keys: writes.keys, ...findableBy(context, grant.model) },
  };
}

function justAfter(entry: StoredEntry | undefined): string | undefined {
  return entry && new Date(Date.parse(entry.timestamp) + 1).toISOString();
}
