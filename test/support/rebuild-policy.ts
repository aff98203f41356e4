import { parse } from "yaml";
import { PolicyBuilder } from "../../lib/policy/builder/policy-builder.ts";
import { policyDocument } from "../../lib/policy/document.ts";

const camelCase = (key: string) => key.replace(/_(\w)/g, (_, letter) => letter.toUpperCase());

/** A section's keys in camelCase. The user's own names, which are a Map's keys, stay as they are. */
function options(value) {
  if (value instanceof Map) return Object.fromEntries([...value].map(([name, inner]) => [name, options(inner)]));
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [camelCase(key), options(inner)]));
}

function addRules(model, rule): void {
  if (rule.allowed !== undefined) model.allowed(rule.allowed);
  for (const [name, { action, ...rest }] of rule.fields ?? []) model[action ?? "field"](name, options(rest));
  for (const [name, relation] of rule.relations ?? []) model.relation(name, options(relation));
  for (const [column, value] of rule.scoping ?? []) model.scope(column, value);
  for (const { name, condition, ...rest } of rule.row_policies ?? []) model.rowPolicy(name, condition, rest);
  const { auto_set = [], ...writes } = rule.write_policy ?? {};
  if (rule.write_policy) model.writes(options(writes));
  for (const [column, { value, on }] of auto_set) model.autoSet(column, value, on);
  if (rule.export !== undefined) model.allowExport(rule.export);
  if (rule.views) model.views(rule.views);
}

/** Says all that a policy file says through the builder's own methods, so a comparison follows the file as it changes. */
export function rebuild(text: string): PolicyBuilder {
  const document = policyDocument.parse(parse(text));
  const builder = new PolicyBuilder();
  if (document.default_field_action) builder.defaultFieldAction(document.default_field_action);
  if (document.reveals) builder.reveals(options(document.reveals));
  if (document.audit) builder.audit(options(document.audit));
  if (document.approvals) builder.approvals(options(document.approvals));
  if (document.budget) builder.budget(options(document.budget));
  for (const [name, { relations = [], ...entry }] of document.models ?? []) {
    const renamed = Object.fromEntries([...relations].map(([from, to]) => [from, to.name]));
    builder.model(name, { ...options(entry), relations: renamed });
  }
  for (const [name, entry] of document.roles ?? []) {
    builder.role(name, (role) => {
      if (entry.description) role.description(entry.description);
      if (entry.extends) role.extends(entry.extends);
      if (entry.tools) role.tools(...entry.tools);
      if (entry.console) role.console(...entry.console);
      if (entry.reveals) role.reveals(options(entry.reveals));
      if (entry.rate_limit) role.rateLimit(entry.rate_limit);
      if (entry.require_totp !== undefined) role.requireTotp(entry.require_totp);
      if (entry.budget) role.budget(options(entry.budget));
      for (const [model, rule] of entry.models ?? []) role.model(model, (rules) => addRules(rules, rule));
    });
  }
  return builder;
}
