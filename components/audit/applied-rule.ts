import type { AuditRecord } from "@/lib/wire/audit";

/** A path into the policy file, taken apart. */
export interface AppliedRule {
  path: string;
  /** The key under the model's entry, or `reach` for the entry itself. */
  kind: string;
  /** The field, row policy, write or view that it speaks of. */
  name: string;
  /** The role whose entry it is. Undefined for what holds while the file is silent. */
  role?: string;
  model?: string;
  isInherited?: boolean;
}

// A model's name may hold a dot, as in `billing.invoices`.
const UNDER_MODEL =
  /^roles\.(.+?)\.models\.(.+?)(?:\.(fields|scoping|row_policies|views|write_policy\.auto_set|write_policy)\.(.+))?$/s;

export function parseRule(path: string, { action, active_role }: AuditRecord): AppliedRule {
  if (path === "default_field_action") return { path, kind: "fields", name: "*" };
  const write = /^write_policy\.(\w+)$/.exec(path)?.[1];
  if (write) return { path, kind: "write_policy", name: write };
  const [, role, model, kind = "reach", name = ""] = UNDER_MODEL.exec(path) ?? [];
  if (role === undefined) return { path, kind: "other", name: "" };
  // In a preview, another role's rule is that of the role on show.
  return { path, kind, name, role, model, isInherited: role !== active_role && action !== "preview" };
}

export function ruleInWords({ kind, name, role, model, isInherited }: AppliedRule): string {
  if (role === undefined) return "the policy's default for fields that no rule names";
  const models = model === "*" ? "every model" : "that model";
  const fields = `${name === "*" ? "every" : "that"} field${model === "*" ? " of every model" : ""}`;
  const subject = kind === "fields" ? fields : models;
  return isInherited ? `the rule for ${subject} inherited from ${role}` : `the ${role} role's rule for ${subject}`;
}
