import type { AccessMode, ViewKind } from "../views/access-modes.ts";
import type { FieldAction } from "../views/field.ts";
import type { WriteKind, WritePermission } from "./models.ts";
import type { ConsoleSection } from "./viewer.ts";

/** One decision of the evaluator: what it is in words, and the place in the file that made it. */
export interface Decision {
  why: string;
  /** Such as `roles.support.models.customers.fields.email`. */
  path: string;
  /** Null for a built-in default. */
  line: number | null;
}

export interface FieldDecision extends Decision {
  field: string;
  action: FieldAction;
  mask_pattern?: string;
  lookup: boolean;
  required: boolean;
  /** The role's views that hold the field. */
  views: Record<ViewKind, boolean>;
  /** Why a create or an update can't write it, in words. */
  unwritable: Partial<Record<"create" | "update", string>>;
}

/** A column that the policy ties to a value, which is spelt as in the file. */
export interface ColumnDecision extends Decision {
  field: string;
  value: string;
}

/** All that one role may do with one model. */
export interface RoleAccess {
  /** In the order of the model's fields. */
  fields: FieldDecision[];
  scopes: ColumnDecision[];
  writes: Record<WriteKind, Decision & { permission: WritePermission }>;
  require_reason: boolean;
  auto_set: ColumnDecision[];
}

export interface RolePolicy {
  name: string;
  description?: string;
  extends?: string;
  sections: ConsoleSection[];
  /** Whether it reaches the model, and why. */
  reach: Decision;
  access: RoleAccess | null;
}

export interface PolicyField {
  name: string;
  label: string;
  /** As the database spells it. */
  type: string;
  modes: AccessMode[];
  /** The rule that set the modes, when one did. */
  modes_rule?: Decision;
}

export interface ModelPolicy {
  name: string;
  label: string;
  fields: PolicyField[];
  roles: RolePolicy[];
}

export interface PolicyQuery {
  /** Defaults to the first. */
  model?: string;
}

export interface PolicyDescription {
  version: string;
  source: { file: string; text: string };
  /** Every model, whether or not a role reaches it. */
  models: { name: string; label: string }[];
  /** Null when the database has no tables. */
  model: ModelPolicy | null;
}
