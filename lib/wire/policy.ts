import type { AccessMode, ViewKind } from "../views/access-modes.ts";
import type { FieldAction, RevealPermission } from "../views/field.ts";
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
  reveal?: RevealPermission;
  /** Something inside the JSON value has another action, or another access mode. */
  has_parts: boolean;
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

export interface RowPolicyDecision extends Decision {
  name: string;
  description?: string;
  /** As the file spells it. */
  condition: string;
  bypass: boolean;
}

/** What limits the rows that a role reaches: every scope, and either a bypass or all the other row policies. */
export interface RowLimits {
  scopes: ColumnDecision[];
  row_policies: RowPolicyDecision[];
  /** The model's own, and so the same for every role. */
  soft_delete?: Decision & { field: string };
}

export type WriteLimitKind = "require_reason" | "fields" | "immutable_fields" | "required_fields";

export interface WriteLimitDecision extends Decision {
  kind: WriteLimitKind;
  fields: string[];
}

export interface RelationDecision extends Decision {
  allowed: boolean;
  max_depth?: Decision & { depth: number };
  fields?: Decision & { names: string[] };
}

export interface BudgetDecision extends Decision {
  /** Its key in the file, such as `max_rows`. */
  limit: string;
  value: number;
}

/** The named view that a role gets where a request names none. */
export interface DefaultViewDecision extends Decision {
  use: "list" | "detail";
  view: string;
}

/** All that one role may do with one model. */
export interface RoleAccess extends RowLimits {
  /** In the order of the model's fields. */
  fields: FieldDecision[];
  writes: Record<WriteKind, Decision & { permission: WritePermission }>;
  require_reason: boolean;
  export: Decision & { allowed: boolean };
  /** Those that the file sets. */
  write_limits: WriteLimitDecision[];
  auto_set: ColumnDecision[];
  /** In the order of the model's relations. */
  relations: RelationDecision[];
  default_views: DefaultViewDecision[];
}

export interface RolePolicy {
  name: string;
  description?: string;
  extends?: string;
  sections: ConsoleSection[];
  requires_totp: boolean;
  /** Whether it reaches the model, and why. */
  reach: Decision;
  access: RoleAccess | null;
  budget: BudgetDecision[];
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

export interface PolicyRelation {
  name: string;
  label: string;
  kind: "to_one" | "to_many";
  target: string;
}

/** A column that no role's rule spells out, so that `"*"` or the policy's default decides it for all of them. */
export interface UnnamedColumn {
  name: string;
  /** What its name suggests that it holds. */
  likely?: "secret" | "personal";
  /** The roles that get it, by how they do. */
  readers: { action: FieldAction; roles: string[] }[];
}

export interface ModelPolicy {
  name: string;
  label: string;
  fields: PolicyField[];
  relations: PolicyRelation[];
  /** The four built-in views, then the named ones. */
  views: string[];
  unnamed: UnnamedColumn[];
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

export interface RoleViewQuery {
  role: string;
  model: string;
  view: string;
}

/** Counted from 1. */
export interface PageOf {
  page: number;
  pages: number;
}

export interface UnnamedOverview extends PageOf {
  model_count: number;
  column_count: number;
  /** Those with a likely secret come first, then those with likely personal data. */
  models: { name: string; label: string; columns: UnnamedColumn[] }[];
}
