// What the policy says of the rows that a foreign key leads a delete to. No row has a part in these answers.
import { showsEquality } from "../../policy/decide-relation.ts";
import type { Grant } from "../../policy/grant.ts";
import type { Relation } from "../../policy/policy.ts";
import type { WriteKind } from "../../wire/models.ts";
import type { RunContext } from "../context.ts";
import { findGrant } from "../grant.ts";

/** The grant on the referring model, if the role can tell for itself which of its rows refer to which parent. */
export function referringGrant(context: RunContext, parent: Grant, relation: Relation): Grant | undefined {
  const grant = findGrant(context, relation.target.name);
  const isKnown = grant && relation.columns.every((pair) => showsEquality(parent.access, grant.access, pair));
  return isKnown ? grant : undefined;
}

export function writeThrough({ foreignKey }: Relation): WriteKind {
  return foreignKey.onDelete === "cascade" ? "delete" : "update";
}

/** Why the role could not itself do to the referring rows what the database would. */
export function obstacleOn(grant: Grant, relation: Relation): string | undefined {
  if (relation.foreignKey.onDelete === "restrict") return "They must first be deleted, or refer to something else.";
  const { model, access, fields, scopes } = grant;
  if (writeThrough(relation) === "delete") {
    if (access.writes.delete.permission === "deny")
      return `They would be deleted too. ${model.readOnlyReason ?? "Your role may not delete them."}`;
    return model.softDelete && "The database would remove them for good, but they may only be marked as deleted.";
  }
  // A key that includes the tenant can spare that column. If it does not, the row leaves the scope, which is refused.
  const isWritable = relation.columns.every(
    ({ target }) => fields.get(target.name)?.views.update || scopes.some(({ column }) => column === target),
  );
  return isWritable && access.writes.update.permission !== "deny"
    ? undefined
    : "They would lose their reference, which your role may not change.";
}
