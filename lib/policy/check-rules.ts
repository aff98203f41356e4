import { noSuchColumn } from "./build-models.ts";
import type { Column } from "./catalogue.ts";
import { checkNamesAreDistinct, checkRowPolicies } from "./conditions/row-policies.ts";
import { convertValue } from "./convert-value.ts";
import { reachingRule } from "./decide-model.ts";
import { type FieldRule, type ModelRule, WILDCARD } from "./document.ts";
import { fieldNames, isFieldName } from "./field-names.ts";
import { type Found, Layers } from "./layers.ts";
import { maskPatternProblem } from "./masking.ts";
import { didYouMean } from "./nearest-name.ts";
import type { Model } from "./policy.ts";
import type { Path, PolicyFile } from "./policy-file.ts";
import { parsePolicyValue } from "./policy-value.ts";

type Written = string | number | boolean | null;

/** Checks every name and value under `roles` against the models. */
export function checkRules(file: PolicyFile, models: ReadonlyMap<string, Model>): void {
  for (const [role, entry] of file.document.roles ?? []) {
    for (const [name, rule] of entry.models ?? []) {
      const path = ["roles", role, "models", name];
      const model = models.get(name);
      checkNamesAreDistinct(file, path, rule);
      if (name === WILDCARD) checkNames(file, path, name, rule, [...models.values()]);
      else if (model) checkNames(file, path, name, rule, [model]);
      else file.fault(path, `There is no model "${name}".${didYouMean(name, models.keys())}`);
    }
    for (const model of models.values()) file.about(model.name, () => checkMergedValues(file, role, model));
  }
}

/** Under "*", a name must fit at least one of the models. */
function checkNames(file: PolicyFile, path: Path, name: string, rule: ModelRule, models: Model[]): void {
  const columns = new Set(models.flatMap((model) => [...model.columns.keys()]));
  const checkColumn = (field: string, ...rest: Path): void => {
    if (!columns.has(field)) file.fault([...path, ...rest], noSuchColumn(name, field, columns));
  };
  for (const [field, entry] of rule.fields ?? []) {
    if (field !== WILDCARD && !models.some((model) => isFieldName(model, field))) {
      file.fault([...path, "fields", field], noSuchColumn(name, field, models.flatMap(fieldNames)));
    } else if (entry.lookup && field !== WILDCARD && !columns.has(field)) {
      file.fault([...path, "fields", field, "lookup"], `"lookup" needs a whole column.`);
    }
    checkFieldRule(file, [...path, "fields", field], entry);
  }
  for (const field of rule.scoping?.keys() ?? []) checkColumn(field, "scoping", field);
  for (const field of rule.write_policy?.auto_set?.keys() ?? []) checkColumn(field, "write_policy", "auto_set", field);
  for (const list of ["fields", "immutable_fields", "required_fields"] as const) {
    for (const [index, field] of rule.write_policy?.[list]?.entries() ?? [])
      checkColumn(field, "write_policy", list, index);
  }

  for (const [relationName, entry] of rule.relations ?? []) {
    const relations = models.flatMap((model) => [...model.relations.values()]);
    const matching = relations.filter((relation) => relationName === WILDCARD || relation.name === relationName);
    if (matching.length === 0 && relationName !== WILDCARD) {
      const hint = didYouMean(
        relationName,
        relations.map((relation) => relation.name),
      );
      file.fault([...path, "relations", relationName], `"${name}" has no relation "${relationName}".${hint}`);
      continue;
    }
    const targetColumns = new Set(matching.flatMap((relation) => [...relation.target.fieldSettings.keys()]));
    for (const [index, field] of entry.fields?.entries() ?? []) {
      if (targetColumns.has(field)) continue;
      file.fault(
        [...path, "relations", relationName, "fields", index],
        noSuchColumn(relationName, field, targetColumns),
      );
    }
  }
}

function checkFieldRule(
  file: PolicyFile,
  path: Path,
  { action, mask_pattern, lookup, writable, reveal }: FieldRule,
): void {
  const problem = mask_pattern === undefined ? undefined : maskPatternProblem(mask_pattern);
  if (problem) file.fault([...path, "mask_pattern"], problem);
  if (mask_pattern !== undefined && action !== undefined && action !== "mask") {
    file.fault([...path, "mask_pattern"], `"mask_pattern" needs "action: mask".`);
  }
  if (lookup && (action === "deny" || action === "redact"))
    file.fault([...path, "lookup"], `"lookup" needs a masked or hashed field.`);
  if (reveal && reveal !== "deny" && (action === "deny" || action === "allow"))
    file.fault([...path, "reveal"], `"reveal" needs a masked, hashed or redacted field.`);
  if (writable && action === "deny") {
    file.fault(
      [...path, "writable"],
      `A denied field can't be written. Use "action: redact" to write a value without seeing it.`,
    );
  }
}

/** Checks what holds for one role on one model once the entries are merged. */
function checkMergedValues(file: PolicyFile, role: string, model: Model): void {
  const layers = Layers.forModel(file, role, model.name);
  if (!reachingRule(layers, model)) return;
  checkRowPolicies(file, layers, model);
  const scoped = new Set<string>();
  for (const [name, found] of layers.within("scoping").each()) {
    const column = model.columns.get(name);
    if (found.value === null) continue;
    scoped.add(name);
    if (column) {
      checkValue(file, found, column, found.value, "scope");
    } else if (found.path[3] === WILDCARD) {
      const remedy = `Give that model "scoping: { ${name}: null }" to leave it unscoped, or "allowed: false".`;
      file.fault(found.path, `"${model.name}" has no column "${name}" to scope by. ${remedy}`);
    }
  }
  for (const [name, found] of layers.within("write_policy").within("auto_set").each()) {
    const column = model.columns.get(name);
    if (column) checkValue(file, found, column, found.value.value, "auto_set");
    if (scoped.has(name) && found.value.value !== null && (found.value.on ?? "create") !== "create") {
      file.fault(found.path, `"${name}" is a scope column, so it can't be set on update.`);
    }
  }
}

function checkValue(
  file: PolicyFile,
  { path }: Found<unknown>,
  column: Column,
  written: Written,
  use: "scope" | "auto_set",
): void {
  if (written === null) return;
  const value = parsePolicyValue(written);
  const problem = "problem" in value ? value.problem : undefined;
  const converted = "kind" in value && value.kind === "literal" ? convertValue(column.type, value.value) : undefined;
  const isNow = "kind" in value && value.kind === "now";
  if (problem) file.fault(path, problem);
  else if (converted && "problem" in converted)
    file.fault(path, `This value does not fit "${column.name}". ${converted.problem}`);
  else if (use === "scope" && isNow) file.fault(path, "A scope can't be now().");
  else if (use === "scope" && !column.comparable)
    file.fault(path, `"${column.name}" has a type that can't be compared.`);
  else if (isNow && !["timestamp", "date", "text"].includes(column.type.kind))
    file.fault(path, `now() does not fit "${column.name}".`);
  else if (use === "auto_set" && column.generated === "always")
    file.fault(path, `The database makes "${column.name}" itself.`);
}
