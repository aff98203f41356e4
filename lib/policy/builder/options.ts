// The builder's options: the policy file's keys in camelCase.
import type { AccessMode } from "../../views/access-modes.ts";
import type { ViewDefinition } from "../named-views/named-view.ts";

/** One name, or several that get the same rule. `"*"` stands for all. */
export type Names = string | readonly string[];

/** `principal.<name>`, `now()` or a plain value, as the file writes it. */
export type WrittenValue = string | number | boolean;

export type Permission = "allow" | "deny" | "require_approval";

export interface BudgetOptions {
  maxRows?: number;
  maxIncludeDepth?: number;
  maxSelectedFields?: number;
  statementTimeoutMs?: number;
  maxComplexityScore?: number;
}

export interface RevealOptions {
  showSeconds?: number;
  limit?: number;
  periodMinutes?: number;
  approvalWindowMinutes?: number;
}

/** What holds for a model whatever the role. */
export interface ModelOptions {
  table?: string;
  schema?: string;
  title?: string;
  description?: string;
  label?: Names;
  /** The column that a delete sets in place of removing the row. */
  softDelete?: string;
  fields?: Record<string, { access?: AccessMode | readonly AccessMode[]; label?: string; description?: string }>;
  /** A new name for each relation listed. */
  relations?: Record<string, string>;
  views?: Record<string, ViewDefinition>;
}

export interface ProtectionOptions {
  writable?: boolean;
  reveal?: Permission;
}

export interface HashOptions extends ProtectionOptions {
  lookup?: boolean;
}

export interface MaskOptions extends HashOptions {
  maskPattern?: string;
}

export interface RelationOptions {
  allowed?: boolean;
  maxDepth?: number;
  fields?: readonly string[];
}

export interface RowPolicyOptions {
  description?: string;
  bypass?: boolean;
}

export interface WriteOptions {
  create?: Permission;
  update?: Permission;
  delete?: Permission;
  requireReason?: boolean;
  maxAffectedRows?: number;
  fields?: readonly string[];
  immutableFields?: readonly string[];
  requiredFields?: readonly string[];
}
