import { appearsIn } from "../../views/access-modes.ts";
import type { WriteLimitKind } from "../../wire/policy.ts";
import { ruleInWords } from "../explain.ts";
import { Layers } from "../layers.ts";
import type { FieldAccess, ModelAccess, Rule } from "../policy.ts";
import type { PolicyFile } from "../policy-file.ts";
import type { Reason } from "./reasons.ts";

/** A key of `write_policy` that the file sets. */
export interface WriteLimit extends Reason {
  kind: WriteLimitKind;
  /** Empty for `require_reason`. */
  fields: string[];
}

const LISTS = {
  fields: (names: string) => `may write no field but ${names}`,
  immutable_fields: (names: string) => `can't change ${names} once a record exists`,
  required_fields: (names: string) => `can't leave ${names} empty`,
};

export function writeLimits(file: PolicyFile, { role, model }: ModelAccess): WriteLimit[] {
  const writePolicy = Layers.forModel(file, role.name, model.name).within("write_policy");
  const limits: WriteLimit[] = [];
  const reason = writePolicy.get("require_reason");
  if (reason) {
    const words = reason.value ? "must give a reason for every write" : "need not give a reason for a write";
    const why = `The ${role.name} role ${words}, by ${ruleInWords(role.name, reason, "model")}.`;
    limits.push({ kind: "require_reason", fields: [], rule: reason.rule, why });
  }
  for (const kind of ["fields", "immutable_fields", "required_fields"] as const) {
    const found = writePolicy.get(kind);
    // A list under "*" names the columns of many models.
    const fields = found?.value.filter((name) => model.fieldSettings.has(name)) ?? [];
    if (!found || (fields.length === 0 && kind !== "fields")) continue;
    const words = fields.length > 0 ? LISTS[kind](fields.join(", ")) : "may write none of this model's fields";
    const why = `The ${role.name} role ${words}, by ${ruleInWords(role.name, found, "model")}.`;
    limits.push({ kind, fields, rule: found.rule, why });
  }
  return limits;
}

/** In the order in which `decideField` gives its reasons. */
export function barringRule(
  access: ModelAccess,
  limits: WriteLimit[],
  { name, column, settings }: FieldAccess,
  write: "create" | "update",
): Rule | undefined {
  if (access.writes[write].permission === "deny") return access.writes[write].rule;
  if (column === access.model.softDelete?.column) return access.model.softDelete.rule;
  const tie = [...access.scopes, ...access.autoSet].find((rule) => rule.column === column);
  if (tie) return tie.rule;
  if (!appearsIn(write, settings.modes)) return settings.modesRule;
  const bars = (kind: WriteLimitKind, isListed: boolean): Rule | undefined =>
    limits.find((limit) => limit.kind === kind && limit.fields.includes(name) === isListed)?.rule;
  return (write === "update" ? bars("immutable_fields", true) : undefined) ?? bars("fields", false);
}
