// What one audit record says of one row: how it was given out or changed, and what of it was in clear.
import type { StoredEntry } from "../../audit/audit-row.ts";
import { EXCEPTED, fieldsGiven, holdsAnyOf } from "../../audit/fields-seen.ts";
import type { AppearanceKind } from "../../wire/record-audit.ts";
import { findTarget } from "../reveal/reveal-target.ts";
import type { ReachedRecord } from "./record-in-reach.ts";

export interface Appearance {
  entry: StoredEntry;
  kind: AppearanceKind;
  /** Only those that the reader may know to exist. */
  fields: string[];
}

const BY_ACTION = new Map<string, AppearanceKind>([
  ["create", "created"],
  ["update", "updated"],
  ["delete", "deleted"],
  ["reveal", "revealed"],
]);

/** With `field`, only those in which some of it was given in clear. */
export function appearancesIn(entries: StoredEntry[], { grant, writes }: ReachedRecord, field?: string): Appearance[] {
  const { model, keys } = writes;
  const isKnown = (name: string): boolean => {
    const target = findTarget(grant, name);
    return target !== undefined && target.part.action !== "deny";
  };
  return entries.flatMap((entry) => {
    const isOwn = entry.model === model && keys.some((key) => entry.record_keys.includes(key));
    const groups = fieldsGiven(entry, model, keys);
    const given = [...new Set(groups.flat())];
    const kind = kindOf(entry, isOwn);
    // Asking about a row shows nothing of it unless the answer holds a snapshot.
    if (kind === "history" && !Object.hasOwn(entry.related_keys, model)) return [];
    if (field !== undefined && !groups.some((fields) => holdsAnyOf(fields, field))) return [];
    return { entry, kind, fields: given.filter((name) => !name.startsWith(EXCEPTED) && isKnown(name)) };
  });
}

function kindOf({ tool_name: tool, action, fields_read }: StoredEntry, isOwn: boolean): AppearanceKind {
  if (tool === "export" || action === "export") return "exported";
  if (/^(audit_|record_history$|record_readers$)/.test(tool)) return "history";
  if (action === "preview") return "previewed";
  // An approved reveal only permits one.
  const isPermit = action === "reveal" && Object.keys(fields_read).length === 0;
  if (isPermit || tool.startsWith("approval_") || action.startsWith("approval_")) return "approval";
  if (tool === "search") return "found";
  if (tool === "activity") return "listed";
  if (!isOwn) return "related";
  return BY_ACTION.get(action) ?? (tool === "query" ? "listed" : "opened");
}
