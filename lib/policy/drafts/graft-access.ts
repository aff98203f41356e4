import type { Condition, Term } from "../conditions/condition.ts";
import { isReadInClear } from "../grant.ts";
import type { Model, ModelAccess, Policy, Role } from "../policy.ts";
import { modelIn, relationIn } from "./counterparts.ts";
import { graftFields } from "./graft-fields.ts";

export interface Graft {
  present: Policy;
  /** The draft's role, as the grafted policy knows it. */
  role: Role;
  /** The author's present access to the same table. */
  own: ModelAccess | undefined;
  /** Whether the author's present role gets a hash of anything. */
  seesHashes: boolean;
}

/** A draft's decisions on a table, in the terms of the present policy's model over that table. */
export function graftAccess(access: ModelAccess, graft: Graft): ModelAccess {
  const { present, role, own } = graft;
  const { label, description, labelFields } = access.model;
  const model = { ...modelIn(present, access.model), label, description, labelFields };
  return {
    ...access,
    role,
    model,
    fields: graftFields(access, model, graft),
    rowPolicies: access.rowPolicies.map((policy) => ({
      ...policy,
      condition: graftCondition(present, access.model, policy.condition),
    })),
    tieBreakers: [...(own?.fields.values() ?? [])].flatMap((field) =>
      isReadInClear(field) && field.column.comparable ? [field.column] : [],
    ),
  };
}

function graftCondition(present: Policy, model: Model, condition: Condition): Condition {
  const graftTerm = (term: Term): Term => {
    if (term.kind !== "column") return term;
    const via = term.via.map((relation, at) => relationIn(present, term.via[at - 1]?.target ?? model, relation));
    return { ...term, via };
  };
  switch (condition.kind) {
    case "all":
    case "any":
      return { ...condition, of: condition.of.map((part) => graftCondition(present, model, part)) };
    case "compare":
      return { ...condition, left: graftTerm(condition.left), right: graftTerm(condition.right) };
    case "in":
      return { ...condition, item: graftTerm(condition.item) };
    case "is_null":
      return { ...condition, term: graftTerm(condition.term) };
  }
}
