import type { StoredEntry } from "../../audit/audit-row.ts";
import type { AuditFilter } from "../../audit/select-entries.ts";
import { checkValue } from "../../views/value-rules.ts";
import { LouverError } from "../../wire/errors.ts";
import { withinReach } from "../audit/reach.ts";
import { reachRecord } from "../audit/record-in-reach.ts";
import { readEntries } from "../audit/scan-entries.ts";
import type { Run } from "../record-operation.ts";

type Wanted = { id: string; key?: string } | { id?: string; key: string };

/**
 * The newest such delete, whichever tenant its writer had, as in a history. One of a row outside the caller's reach is
 * `NOT_FOUND`, like one that never happened.
 */
export async function findDeletion(run: Run, wanted: Wanted): Promise<StoredEntry> {
  const { context, grant } = run;
  const filter = await filterFor(run, wanted);
  const found = filter ? await readEntries(context, { ...filter, action: "delete" }, 1) : [];
  const [deletion] = await withinReach(context, found);
  if (deletion?.success && deletion.model === grant.model.name && deletion.record_keys.length === 1) return deletion;
  throw new LouverError(
    "NOT_FOUND",
    `The audit log holds no such deleted record of ${grant.model.name} that you can see.`,
  );
}

async function filterFor({ context, grant }: Run, { id, key }: Wanted): Promise<AuditFilter | undefined> {
  if (id !== undefined && "problem" in checkValue({ kind: "uuid" }, id)) return undefined;
  if (key === undefined) return { id: id?.toLowerCase() };
  const record = await reachRecord(context, grant, key);
  return record && { id: id?.toLowerCase(), record: record.writes, ...record.span };
}
