import type { WriteKind } from "../../wire/models.ts";
import type { AutoSetRule, ModelAccess } from "../policy.ts";
import { describePolicyValue } from "../policy-value.ts";
import { type Finding, gainIf, listed, mayWrite, namesInEither, WRITES } from "./finding.ts";

const WRITE_RANKS = { deny: 0, require_approval: 1, allow: 2 };

export function diffWrites(before: ModelAccess | undefined, after: ModelAccess): Finding[] {
  const permissions = WRITES.flatMap((write) => diffPermission(write, before, after));
  // The terms of a write matter only where both sides permit it.
  const kept = WRITES.filter((write) => before && mayWrite(before, write) && mayWrite(after, write));
  if (!before || kept.length === 0) return permissions;
  const setting = kept.filter((write) => write !== "delete");
  const names = setting.length > 0 ? namesInEither(before.fields.keys(), after.fields.keys()) : [];
  return [
    ...permissions,
    ...diffReason(before, after),
    ...(kept.includes("update") ? diffCap(before, after) : []),
    ...names.flatMap((name) => diffRequired(name, before, after)),
    ...names.flatMap((name) => setting.flatMap((write) => diffAutoSet(name, write, before, after))),
  ];
}

function diffPermission(write: WriteKind, before: ModelAccess | undefined, after: ModelAccess): Finding[] {
  const [was, now] = [before?.writes[write].permission ?? "deny", after.writes[write].permission];
  if (was === now) return [];
  const deed = `${write} ${after.model.name}`;
  const words = {
    allow: was === "deny" ? `may now ${deed}${termsOf(write, after)}` : `may now ${deed} without approval`,
    require_approval:
      was === "deny" ? `may now ask for approval to ${deed}${termsOf(write, after)}` : `now needs approval to ${deed}`,
    deny: `may no longer ${deed}`,
  }[now];
  return [{ kind: "write", direction: gainIf(WRITE_RANKS[now] > WRITE_RANKS[was]), words }];
}

function termsOf(write: WriteKind, { fields, requireReason }: ModelAccess): string {
  const writable = write === "delete" ? [] : [...fields.values()].filter(({ views }) => views[write]);
  const names = writable.map(({ name, action }) => (action === "partial" ? `parts of ${name}` : name));
  return `${requireReason ? ", with a reason" : ""}${names.length > 0 ? `, writing ${listed(names)}` : ""}`;
}

function diffReason(before: ModelAccess, { requireReason, model }: ModelAccess): Finding[] {
  if (before.requireReason === requireReason) return [];
  const words = `${requireReason ? "now" : "no longer"} needs a reason to write ${model.name}`;
  return [{ kind: "reason", direction: gainIf(!requireReason), words }];
}

function diffCap({ maxAffectedRows: was }: ModelAccess, { maxAffectedRows: now, model }: ModelAccess): Finding[] {
  const words = `may now change ${now} ${model.name} at once; it was ${was}`;
  return was === now ? [] : [{ kind: "write", direction: gainIf(now > was), words }];
}

function diffRequired(field: string, before: ModelAccess, after: ModelAccess): Finding[] {
  const [was, now] = [before, after].map(({ fields }) => fields.get(field)?.required === true);
  if (was === now) return [];
  const words = `may ${now ? "no longer" : "now"} leave ${after.model.name}.${field} empty`;
  return [{ kind: "required", field, direction: gainIf(!now), words }];
}

function diffAutoSet(field: string, write: "create" | "update", before: ModelAccess, after: ModelAccess): Finding[] {
  const applies = ({ column, on }: AutoSetRule): boolean => column.name === field && (on === write || on === "always");
  const [was, now] = [before, after].map(({ autoSet }) => {
    const rule = autoSet.find(applies);
    return rule && describePolicyValue(rule.value);
  });
  if (was === now) return [];
  const subject = `${after.model.name}.${field}`;
  const words = now
    ? `now has ${subject} set to ${now} on ${write}${was ? `; it was set to ${was}` : ""}`
    : `no longer has ${subject} set to ${was} on ${write}`;
  // Only pinning a value that the role could choose is a restriction. Otherwise its writes have a new effect.
  const couldChoose = before.fields.get(field)?.views[write] === true;
  return [{ kind: "auto_set", field, direction: gainIf(!couldChoose), words }];
}
