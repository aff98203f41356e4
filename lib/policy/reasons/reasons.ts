import type { Budget, FieldAccess, Model, ModelAccess, RelationAccess, Role, Rule } from "../policy.ts";
import type { PolicyFile } from "../policy-file.ts";
import { remembered } from "../remembered.ts";
import { budgetReasons } from "./budget-reasons.ts";
import { namedFields } from "./named-fields.ts";
import { reachReason, relationLimitReasons } from "./reach-reasons.ts";
import { barringRule, type WriteLimit, writeLimits } from "./write-reasons.ts";

/** A rule, and what it does in words. */
export interface Reason {
  rule: Rule;
  why: string;
}

/** Where the settings came from that enforcement takes as plain values. These explain a decision and never make one. */
export interface Reasons {
  /** Why the role can or can't open the model. `access` is the evaluator's answer. */
  reach(role: Role, model: Model, access: ModelAccess | undefined): Reason;
  budget(role: Role): Record<keyof Budget | "rate_limit", Reason>;
  relationLimits(access: ModelAccess, relation: RelationAccess): Partial<Record<"max_depth" | "fields", Reason>>;
  writeLimits(access: ModelAccess): WriteLimit[];
  /** The rule behind a field's `unwritable`. Undefined when it is the field's own. */
  barringRule(access: ModelAccess, field: FieldAccess, write: "create" | "update"): Rule | undefined;
  /** The fields, and the paths into them, that some role's rule spells out. */
  namedFields(model: Model): ReadonlySet<string>;
}

export function reasonsOf(file: PolicyFile): Reasons {
  const limitsOf = remembered((access: ModelAccess) => writeLimits(file, access));
  return {
    reach: (role, model, access) => reachReason(file, role, model, access),
    budget: remembered((role: Role) => budgetReasons(file, role)),
    relationLimits: (access, relation) => relationLimitReasons(file, access, relation),
    writeLimits: limitsOf,
    barringRule: (access, field, write) => barringRule(access, limitsOf(access), field, write),
    namedFields: remembered((model: Model) => namedFields(file, model)),
  };
}
