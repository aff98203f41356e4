import type { WriteKind } from "../wire/models.ts";
import { decideRowPolicies } from "./conditions/row-policies.ts";
import { decideField } from "./decide-field.ts";
import type { ModelRule } from "./document.ts";
import { ruleInWords } from "./explain.ts";
import { type Found, Layers } from "./layers.ts";
import type { AutoSetRule, ColumnRule, FieldAccess, Model, ModelAccess, Role } from "./policy.ts";
import type { PolicyFile } from "./policy-file.ts";
import { parsePolicyValue } from "./policy-value.ts";

const DEFAULT_MAX_AFFECTED_ROWS = 1000;

/** The rule that lets a role reach a model, if it does. */
export function reachingRule(layers: Layers<ModelRule>, model: Model): Found<unknown> | undefined {
  const isReadable = model.table.columns.some((column) => column.privileges.select);
  return isReadable && layers.get("allowed")?.value !== false ? layers.top() : undefined;
}

export function decideModel(file: PolicyFile, role: Role, model: Model): ModelAccess | undefined {
  const layers = Layers.forModel(file, role.name, model.name);
  const reaching = reachingRule(layers, model);
  if (!reaching) return undefined;
  const writePolicy = layers.within("write_policy");
  const access = {
    role,
    model,
    rule: reaching.rule,
    scopes: layers
      .within("scoping")
      .each()
      .flatMap(([name, { value, rule }]) => (value === null ? [] : [columnRule(model, name, value, rule)])),
    rowPolicies: decideRowPolicies(file, layers, model),
    autoSet: writePolicy
      .within("auto_set")
      .each()
      .flatMap(([name, { value: entry, rule }]): AutoSetRule[] =>
        entry.value === null || !model.columns.has(name) || name === model.softDelete?.column.name
          ? []
          : [{ ...columnRule(model, name, entry.value, rule), on: entry.on ?? "create" }],
      ),
    writes: {
      create: decideWrite("create", layers, role, model),
      update: decideWrite("update", layers, role, model),
      delete: decideWrite("delete", layers, role, model),
    },
    exports: decideExport(layers, role),
    maxAffectedRows: writePolicy.get("max_affected_rows")?.value ?? DEFAULT_MAX_AFFECTED_ROWS,
    requireReason: writePolicy.get("require_reason")?.value ?? false,
  };
  const fields = new Map<string, FieldAccess>();
  for (const [name, settings] of model.fieldSettings)
    fields.set(name, decideField(file, layers, access, settings, fields));
  return { ...access, fields };
}

function columnRule(
  model: Model,
  name: string,
  written: string | number | boolean,
  rule: ColumnRule["rule"],
): ColumnRule {
  const column = model.columns.get(name);
  const value = parsePolicyValue(written);
  // Loading checks both. Were one to slip through, it must stop the request and never mean "no rule".
  if (!column || "problem" in value)
    throw new Error(`The rule at ${rule.path} does not fit the model "${model.name}".`);
  return { column, value, rule };
}

export function decideExport(layers: Layers<ModelRule>, role: Role): ModelAccess["exports"] {
  const found = layers.get("export");
  const allowed = found?.value === true;
  const cause = found ? `by ${ruleInWords(role.name, found, "model")}` : "since no rule allows it";
  const why = `The ${role.name} role ${allowed ? "may" : "may not"} export these records, ${cause}.`;
  return { allowed, rule: found?.rule ?? { path: "export", line: null }, why };
}

export function decideWrite(
  write: WriteKind,
  layers: Layers<ModelRule>,
  role: Role,
  model: Model,
): ModelAccess["writes"][WriteKind] {
  const found = layers.within("write_policy").get(write);
  const rule = found?.rule ?? { path: `write_policy.${write}`, line: null };
  const { columns, privileges } = model.table;
  const hasPrivilege =
    write === "delete"
      ? (model.softDelete?.column.privileges.update ?? privileges.delete)
      : columns.some((column) => column.privileges[write === "create" ? "insert" : "update"]);
  if (model.readOnlyReason) return { permission: "deny", rule, why: model.readOnlyReason };
  if (!found || found.value === "deny") {
    const cause = found ? `by ${ruleInWords(role.name, found, "model")}` : "since no rule allows it";
    return { permission: "deny", rule, why: `The ${role.name} role may not ${write} these records, ${cause}.` };
  }
  if (!hasPrivilege)
    return { permission: "deny", rule, why: `Louver's database account may not ${write} rows of this table.` };
  const condition = found.value === "require_approval" ? " once someone else approves" : "";
  return {
    permission: found.value,
    rule,
    why: `The ${role.name} role may ${write} these records${condition}, by ${ruleInWords(role.name, found, "model")}.`,
  };
}
