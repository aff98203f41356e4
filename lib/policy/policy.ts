// A policy, checked against a catalogue, and the decisions that the evaluator makes from it.

import type { z } from "zod";
import type { AccessMode, ViewKind } from "../views/access-modes.ts";
import type { FieldAction, RevealPermission } from "../views/field.ts";
import type { JsonValue } from "../views/json.ts";
import type { WriteKind, WritePermission } from "../wire/models.ts";
import type { Misfit } from "../wire/policy-history.ts";
import type { ConsoleSection } from "../wire/viewer.ts";
import type { AuditSettings } from "./audit-settings.ts";
import type { Column, ForeignKey, Table } from "./catalogue.ts";
import type { Condition } from "./conditions/condition.ts";
import type { ComputedField, ModelCode } from "./model-code.ts";
import type { DefaultViews, NamedView } from "./named-views/named-view.ts";
import type { PartAccess, PartModes } from "./parts/part.ts";
import type { Reasons } from "./reasons/reasons.ts";
import type { RevealSettings } from "./reveal-settings.ts";

export interface PolicySource {
  /** The name that messages give for the file. */
  file: string;
  text: string;
}

/** The place in the policy that made a decision. */
export interface Rule {
  /** Such as `roles.support.models.customers.fields.email`. */
  path: string;
  /** Null for a built-in default. */
  line: number | null;
}

export interface Relation {
  name: string;
  kind: "to_one" | "to_many";
  target: Model;
  columns: { local: Column; target: Column }[];
  foreignKey: ForeignKey;
}

/** A table under the name that the policy gives it. This much is the same for every role. */
export interface Model {
  name: string;
  label: string;
  description: string | undefined;
  table: Table;
  columns: ReadonlyMap<string, Column>;
  /** Empty when rows can't be told apart. */
  keyColumns: Column[];
  /** The fields that the policy names as a row's label. */
  labelFields: string[] | undefined;
  /** The columns, then the computed fields. */
  fieldSettings: ReadonlyMap<string, FieldSettings>;
  relations: ReadonlyMap<string, Relation>;
  readOnlyReason: string | undefined;
  /** The column that marks a row as deleted, in place of its removal. */
  softDelete?: { column: Column; rule: Rule };
  code: ModelCode;
}

export interface FieldSettings {
  column: Column;
  /** The Zod model that the project's code gives it. */
  schema: z.ZodType | undefined;
  /** Set for a JSON column. */
  parts: PartModes | undefined;
  computed: { reads: Column[]; compute: ComputedField["compute"] } | undefined;
  modes: AccessMode[];
  /** The rule that set the modes, when one did. */
  modesRule: Rule | undefined;
  label: string;
  description: string | undefined;
}

export interface FieldAccess {
  name: string;
  column: Column;
  settings: FieldSettings;
  /** `partial` is a JSON value with rules inside it. It is a value of its own, so that no check for `allow` passes. */
  action: FieldAction | "partial";
  /** Set when it is `partial`. `named` are the paths that the role's rules name. */
  parts: { whole: PartAccess; named: string[][] } | undefined;
  rule: Rule;
  /** The action and its deciding rule, in words. */
  why: string;
  maskPattern: string | undefined;
  /** Exact equality may be asked of it, though it is masked or hashed. */
  lookup: boolean;
  /** How one record's protected value may be seen in clear. Absent when it may not, and for a `partial` one: see its parts. */
  reveal?: RevealPermission;
  /** The role's views that hold it. */
  views: Record<ViewKind, boolean>;
  /** Why a create or an update can't write it, in words. */
  unwritable: Partial<Record<"create" | "update", string>>;
  /** Named in `required_fields`. */
  required: boolean;
}

/** A value that the policy supplies, for a scope, a condition or an auto-set field. */
export type PolicyValue =
  { kind: "principal"; path: string[] } | { kind: "now"; offsetMs?: number } | { kind: "literal"; value: JsonValue };

export interface ColumnRule {
  column: Column;
  value: PolicyValue;
  rule: Rule;
}

export interface AutoSetRule extends ColumnRule {
  on: "create" | "update" | "always";
}

export interface RowPolicy {
  name: string;
  description: string | undefined;
  /** When it holds, the role's other row policies are skipped. */
  bypass: boolean;
  /** The condition as the file spells it. */
  text: string;
  condition: Condition;
  rule: Rule;
}

export interface RelationAccess {
  relation: Relation;
  allowed: boolean;
  rule: Rule;
  why: string;
  maxDepth: number | undefined;
  /** The related fields that may be read through it, when the policy narrows them. */
  fields: string[] | undefined;
}

export interface Budget {
  max_rows: number;
  max_include_depth: number;
  max_selected_fields: number;
  statement_timeout_ms: number;
  max_complexity_score: number;
}

/** All that one role may do with one model. */
export interface ModelAccess {
  role: Role;
  model: Model;
  /** The rule that lets the role reach the model. */
  rule: Rule;
  /** Every field, denied ones too. */
  fields: ReadonlyMap<string, FieldAccess>;
  scopes: ColumnRule[];
  rowPolicies: RowPolicy[];
  writes: Record<WriteKind, { permission: WritePermission; rule: Rule; why: string }>;
  requireReason: boolean;
  /** Whether it may take a whole list away as a file. */
  exports: { allowed: boolean; rule: Rule; why: string };
  /** The most rows that one bulk write may change. */
  maxAffectedRows: number;
  autoSet: AutoSetRule[];
  /** Set under a draft: what orders its author's rows when they have no key, so that hiding fields can't undo that. */
  tieBreakers?: Column[];
}

export interface Role {
  name: string;
  description: string | undefined;
  extends: string | undefined;
  rule: Rule;
  console: ConsoleSection[];
  /** As the file lists them. Ask `mayRunTool`. */
  tools: string[];
  budget: Budget;
  reveals: RevealSettings;
  /** Requests a minute, for each caller. */
  rateLimit: number;
  /** Whether a browser session needs two-step sign-in to act in it. */
  requiresTotp: boolean;
}

/** The one evaluator. Enforcement, forms, the policy grid and preview all ask it. Its answers are cached. */
export interface Policy {
  /** A digest of the source. */
  readonly version: string;
  readonly source: PolicySource;
  readonly models: ReadonlyMap<string, Model>;
  readonly audit: AuditSettings;
  readonly roles: ReadonlyMap<string, Role>;
  readonly reasons: Reasons;
  readonly approvals: { expire_after_hours: number };
  readonly misfits: Misfit[];
  /** The models that no role reaches, because of a misfit. One whose table is gone is here, and not in `models`. */
  readonly closed: ReadonlySet<string>;
  /** Whether the model is closed, and the role would otherwise reach it, and so may be told. */
  isClosedTo(role: string, model: string): boolean;
  /** Undefined when the role can't reach the model, the model is closed, or either does not exist. */
  accessTo(role: string, model: string): ModelAccess | undefined;
  /** Every relation of the model, allowed or not. */
  relationsOf(access: ModelAccess): ReadonlyMap<string, RelationAccess>;
  /** The model's named views, from the policy file and from code. */
  viewsOf(model: Model): ReadonlyMap<string, NamedView>;
  defaultViewsOf(access: ModelAccess): DefaultViews;
  /** The fields that some role with access to the model does not get in clear. */
  protectedFields(model: Model): ReadonlySet<string>;
}
