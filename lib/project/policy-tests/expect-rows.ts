import { countRows } from "../../db/statements/select-rows.ts";
import type { Store } from "../../db/statements/store.ts";
import { noSuchColumn } from "../../policy/build-models.ts";
import { convertValue } from "../../policy/convert-value.ts";
import { bindGrant, type Grant } from "../../policy/grant.ts";
import type { ModelAccess } from "../../policy/policy.ts";
import { allOf, equals, type Predicate } from "../../policy/predicate.ts";
import { liveRows } from "../../policy/soft-delete.ts";
import type { Path } from "../../policy/yaml-file.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { LouverError } from "../../wire/errors.ts";
import { type Decision, type Expectation, type ModelSubject, outOfReach } from "./expectation.ts";
import type { TestEntry, WrittenKey } from "./test-document.ts";

type RowTest = (predicate: Predicate) => Promise<boolean>;

export function expectRows(subject: ModelSubject, { rows }: TestEntry): Expectation[] {
  return (["visible", "hidden"] as const).flatMap((expected) =>
    (rows?.[expected] ?? []).map((key, index): Expectation => {
      const path = ["rows", expected, index];
      const row = rowWithKey(subject, path, key);
      const shownKey = stringifyJson(key instanceof Map ? Object.fromEntries(key) : key);
      const topic = `the row ${shownKey} of ${subject.model.name}`;
      return { path, topic, expected, decide: (store) => decideRow(subject, store, row) };
    }),
  );
}

function rowWithKey({ model, fault }: ModelSubject, path: Path, key: WrittenKey): Predicate {
  const names = model.keyColumns.map(({ name }) => name);
  if (key instanceof Map ? key.size === 0 : names.length !== 1) {
    const example = (names.length > 0 ? names : ["column"]).map((name) => `${name}: …`).join(", ");
    fault(path, `Name a row of "${model.name}" by its columns, as { ${example} }.`);
    return allOf([]);
  }
  const values = key instanceof Map ? [...key] : names.map((name) => [name, key] as const);
  const tests = values.flatMap(([name, written]) => {
    const column = model.columns.get(name);
    const converted = column && convertValue(column.type, written);
    if (!column || !converted) fault(path, noSuchColumn(model.name, name, model.columns.keys()));
    else if (!column.comparable) fault(path, `"${name}" has a type that can't be compared.`);
    else if ("problem" in converted) fault(path, `This value does not fit "${name}". ${converted.problem}`);
    else return [equals(column, converted.value)];
    return [];
  });
  return allOf(tests);
}

async function decideRow(subject: ModelSubject, store: Store, row: Predicate): Promise<Decision> {
  const { table } = subject.model;
  // A row that is not there would be hidden under any policy, and so prove nothing.
  const found = await countRows(store, { table, where: row }, 2);
  if (found === 0) return { actual: "no such row", why: "The test needs the row to exist.", rule: undefined };
  if (found > 1) return { actual: "several rows", why: "Name one row, by its key.", rule: undefined };
  if (!subject.access) return outOfReach(subject, "hidden");
  const holds: RowTest = async (rows) => (await countRows(store, { table, where: allOf([row, rows]) }, 1)) > 0;
  try {
    const grant = bindGrant(subject.policy, subject.access, subject.principal);
    return (await holds(grant.rows)) ? await whyVisible(grant, holds) : await whyHidden(grant, holds);
  } catch (error) {
    if (!(error instanceof LouverError) || error.code !== "TENANT_SCOPE_REQUIRED") throw error;
    return { actual: "hidden", why: error.message, rule: firstRowRule(subject.access) };
  }
}

async function whyVisible({ access, rowPolicies }: Grant, holds: RowTest): Promise<Decision> {
  for (const { policy, rows } of rowPolicies) {
    if (policy.bypass && (await holds(rows)))
      return { actual: "visible", why: `The row policy "${policy.name}" bypasses the others.`, rule: policy.rule };
  }
  const isLimited = access.scopes.length + rowPolicies.length > 0;
  const why = isLimited ? "It meets every scope and row policy." : "No scope or row policy limits these rows.";
  return { actual: "visible", why, rule: firstRowRule(access) };
}

async function whyHidden({ access, scopes, rowPolicies }: Grant, holds: RowTest): Promise<Decision> {
  const obstacles = [
    { rows: liveRows(access.model), why: "It is soft-deleted.", rule: access.model.softDelete?.rule },
    ...scopes.map(({ column, value, rule }) => ({
      rows: equals(column, value),
      why: `It is outside the scope on ${column.name}.`,
      rule,
    })),
    ...rowPolicies
      .filter(({ policy }) => !policy.bypass)
      .map(({ policy: { name, text, rule }, rows }) => ({
        rows,
        why: `It fails the row policy "${name}": ${text}.`,
        rule,
      })),
  ];
  for (const { rows, why, rule } of obstacles) if (!(await holds(rows))) return { actual: "hidden", why, rule };
  return { actual: "hidden", why: "It is outside the role's rows.", rule: access.rule };
}

function firstRowRule({ scopes, rowPolicies, rule }: ModelAccess): Decision["rule"] {
  return (rowPolicies[0] ?? scopes[0])?.rule ?? rule;
}
