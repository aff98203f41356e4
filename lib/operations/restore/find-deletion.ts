import type { StoredEntry } from "../../audit/audit-row.ts";
import { checkValue } from "../../views/value-rules.ts";
import { LouverError } from "../../wire/errors.ts";
import { findEntries } from "../audit/find-entries.ts";
import { withinReach } from "../audit/reach.ts";
import type { Run } from "../record-operation.ts";

/** A key can be used again, so several deleted rows may have had it, and not all within the caller's reach. */
const MOST_DELETIONS = 20;

/** The newest matching delete. One of a row outside the caller's reach is `NOT_FOUND`, like one that never happened. */
export async function findDeletion({ context, grant }: Run, which: { id?: string; key?: string }): Promise<StoredEntry> {
  const { id, key } = which;
  const isPossible = id === undefined || "value" in checkValue({ kind: "uuid" }, id);
  const filter = { model: grant.model.name, action: "delete", success: true, id: id?.toLowerCase(), record_key: key };
  const found = isPossible ? await findEntries(context, filter, MOST_DELETIONS) : [];
  const reached = await withinReach(context, found);
  const deletion = found.find((entry) => reached.has(entry) && entry.record_keys.length === 1);
  if (deletion) return deletion;
  throw new LouverError("NOT_FOUND", `The audit log holds no such deleted record of ${grant.model.name} that you can see.`);
}
