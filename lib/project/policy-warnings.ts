// What a valid policy may have got wrong. These are guesses from names, so each can be answered in the file.

import { sensitivityOf } from "../init/sensitivity.ts";
import type { Catalogue, Column } from "../policy/catalogue.ts";
import { termsOf } from "../policy/conditions/condition.ts";
import { Layers } from "../policy/layers.ts";
import { wholePart } from "../policy/parts/part.ts";
import type { FieldAccess, ModelAccess, Policy } from "../policy/policy.ts";
import type { PolicyFault } from "../policy/policy-error.ts";
import { PolicyFile } from "../policy/policy-file.ts";
import { describePolicyValue } from "../policy/policy-value.ts";
import { wordsOf } from "../views/labels.ts";

const INTENDED = /\s#\s*intended\b/i;
const TENANT_NAME = /^(tenant( id| key| uuid)?|(org|organi[sz]ation|workspace) (id|uuid))$/;

/** Something doubtful about one column or row policy. Those with the same line and words are told together. */
interface Doubt {
  line: number | null;
  words: string;
  subject: string;
  remedy: string;
}

export function policyWarnings(policy: Policy, catalogue: Catalogue): PolicyFault[] {
  const file = new PolicyFile(policy.source);
  const lines = policy.source.text.split("\n");
  const accesses = [...policy.roles.keys()].flatMap((role) =>
    [...policy.models.keys()].flatMap((model) => policy.accessTo(role, model) ?? []),
  );
  const isTenant = tenantColumnTest(accesses);
  const doubts = accesses.flatMap((access) => [
    ...[...access.fields.values()].flatMap((field) => leftReadable(access, field, catalogue, lines)),
    ...access.model.table.columns.filter(isTenant).flatMap((column) => leftUnscoped(access, column, file)),
    ...idleBypasses(access),
  ]);
  return together(doubts);
}

function leftReadable(
  { role, model }: ModelAccess,
  field: FieldAccess,
  catalogue: Catalogue,
  lines: string[],
): Doubt[] {
  const { action, views, reveal, rule } = wholePart(field);
  const sensitivity = sensitivityOf(catalogue, model.table, field.column);
  const mayReveal = sensitivity === "secret" && reveal !== undefined;
  if (sensitivity === "ordinary" || !((action === "allow" && views.load) || mayReveal)) return [];
  // A note on "*" would also vouch for columns that nobody has seen yet.
  const isNamed = rule.path.endsWith(`.fields.${field.name}`);
  if (isNamed && INTENDED.test(lines[(rule.line ?? 0) - 1] ?? "")) return [];
  const what = sensitivity === "secret" ? "likely secrets" : "likely personal data";
  return [
    {
      line: rule.line,
      words: mayReveal ? `${role.name} may reveal ${what}` : `${role.name} reads ${what} in clear`,
      subject: `${model.name}.${field.name}`,
      remedy: `${sensitivity === "secret" ? "Deny" : "Mask"} each, or name it on a line that ends in "# intended".`,
    },
  ];
}

/** A column that is named like a tenant's, or like one that some role is scoped to its tenant by. */
function tenantColumnTest(accesses: ModelAccess[]): (column: Column) => boolean {
  const scoped = accesses
    .flatMap(({ scopes }) => scopes)
    .filter(({ value }) => describePolicyValue(value) === "principal.tenant_id")
    .map(({ column }) => column);
  // The tenants' own table is scoped by its `id`, which says nothing of any other table's.
  const names = new Set(scoped.map(({ name }) => name).filter((name) => name.toLowerCase() !== "id"));
  return (column) =>
    scoped.includes(column) || names.has(column.name) || TENANT_NAME.test(wordsOf(column.name).join(" "));
}

function leftUnscoped({ role, model, rule, rowPolicies }: ModelAccess, column: Column, file: PolicyFile): Doubt[] {
  const isScopedOrLifted = Layers.forModel(file, role.name, model.name).within("scoping").exactly(column.name).top();
  const isInCondition = rowPolicies
    .flatMap(({ bypass, condition }) => (bypass ? [] : termsOf(condition)))
    .some((term) => term.kind === "column" && term.column.name === column.name);
  if (isScopedOrLifted || isInCondition) return [];
  return [
    {
      line: rule.line,
      words: `${role.name} is left unscoped, and so reaches every tenant's rows`,
      subject: `${model.name}.${column.name}`,
      remedy: `Add "scoping: { ${column.name}: principal.tenant_id }", or null there if that is intended.`,
    },
  ];
}

function idleBypasses({ role, model, rowPolicies }: ModelAccess): Doubt[] {
  if (rowPolicies.some(({ bypass }) => !bypass)) return [];
  return rowPolicies.map(({ name, rule }) => ({
    line: rule.line,
    words: `${role.name} has no other row policy for "${name}" to bypass, so it limits nothing`,
    subject: model.name,
    remedy: 'Remove "bypass" to make it a limit.',
  }));
}

function together(doubts: Doubt[]): PolicyFault[] {
  const groups = new Map<string, { doubt: Doubt; subjects: string[] }>();
  for (const doubt of doubts) {
    const key = JSON.stringify([doubt.line, doubt.words, doubt.remedy]);
    groups.set(key, { doubt, subjects: [...(groups.get(key)?.subjects ?? []), doubt.subject] });
  }
  return [...groups.values()]
    .map(({ doubt: { line, words, remedy }, subjects }) => ({
      line,
      message: `${words}: ${subjects.join(", ")}. ${remedy}`,
    }))
    .sort((left, right) => (left.line ?? 0) - (right.line ?? 0));
}
