import type { Grant } from "../../policy/grant.ts";

const RULE_ON_FIELD = /\.models\..*?\.(?:fields|scoping|write_policy\.auto_set)\.(.+)$/s;
const RULE_ON_RELATION = /\.models\..*?\.relations\.(.+)$/s;

export function deniesFields(grant: Grant): boolean {
  return grant.fields.size < grant.model.fieldSettings.size || [...grant.fields.values()].some((field) => field.parts);
}

/** Where any field is denied, a name that is no field is hidden too: showing it would tell the two kinds apart. */
export function hidesField(grant: Grant, name: string): boolean {
  return deniesFields(grant) && !grant.fields.has(name);
}

/** A relation takes its name from a column, which may be a denied one. */
export function hidesRelation(grant: Grant, name: string): boolean {
  return deniesFields(grant) && !grant.relations.has(name);
}

/** Whether a path into the policy file ends in a name that the reader may not learn. */
export function hidesRule(grant: Grant, path: string): boolean {
  const field = RULE_ON_FIELD.exec(path)?.[1] ?? "*";
  const relation = RULE_ON_RELATION.exec(path)?.[1] ?? "*";
  return (field !== "*" && hidesField(grant, field)) || (relation !== "*" && hidesRelation(grant, relation));
}
