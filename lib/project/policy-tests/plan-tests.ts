import { didYouMean } from "../../policy/nearest-name.ts";
import type { Policy } from "../../policy/policy.ts";
import type { Path, YamlFile } from "../../policy/yaml-file.ts";
import type { Principal } from "../../wire/viewer.ts";
import { expectReach, expectRelations, expectSections, expectWrites } from "./expect-access.ts";
import { expectFields } from "./expect-fields.ts";
import { expectRows } from "./expect-rows.ts";
import type { Expectation, Subject } from "./expectation.ts";
import type { PrincipalEntry, TestDocument, TestEntry } from "./test-document.ts";

export interface PlannedTest {
  name: string;
  expectations: Expectation[];
}

const ABOUT_A_MODEL = ["allowed", "fields", "relations", "write_policy", "rows"] as const;

/** Throws for any name that the policy does not know, since a misspelt field would be "denied" under every policy. */
export function planTests(file: YamlFile<TestDocument>, policy: Policy): PlannedTest[] {
  const { principals = new Map<string, PrincipalEntry>(), tests } = file.document;
  for (const [name, entry] of principals) checkRoles(file, policy, name, entry);
  file.throwFaults();
  const planned = tests.map((test, index): PlannedTest => {
    const fault = (path: Path, message: string): void => file.fault(["tests", index, ...path], message);
    const entry = principals.get(test.as) ?? { role: test.as };
    const role = policy.roles.get(entry.role);
    if (!role) {
      const hint = didYouMean(test.as, [...principals.keys(), ...policy.roles.keys()]);
      fault(["as"], `There is no principal or role "${test.as}".${hint}`);
    }
    const expectations = role ? expectationsOf({ policy, role, principal: principalOf(entry), fault }, test) : [];
    return { name: test.name ?? [test.as, test.model].filter(Boolean).join(" on "), expectations };
  });
  file.throwFaults();
  for (const [index, { expectations }] of planned.entries())
    if (expectations.length === 0) file.fault(["tests", index], "This test expects nothing.");
  file.throwFaults();
  return planned;
}

function expectationsOf(subject: Subject, test: TestEntry): Expectation[] {
  const { policy, role, fault } = subject;
  if (test.model === undefined) {
    for (const key of ABOUT_A_MODEL) if (key in test) fault([key], `"${key}" needs a "model" beside it.`);
    return expectSections(subject, test);
  }
  const model = policy.models.get(test.model);
  if (!model) {
    fault(["model"], `There is no model "${test.model}".${didYouMean(test.model, policy.models.keys())}`);
    return [];
  }
  const onModel = { ...subject, model, access: policy.accessTo(role.name, model.name) };
  const kinds = [expectSections, expectReach, expectFields, expectRelations, expectWrites, expectRows];
  return kinds.flatMap((expect) => expect(onModel, test));
}

function checkRoles(file: YamlFile<TestDocument>, policy: Policy, name: string, entry: PrincipalEntry): void {
  for (const key of ["role", "roles"] as const) {
    for (const role of [entry[key] ?? []].flat().filter((held) => !policy.roles.has(held)))
      file.fault(["principals", name, key], `There is no role "${role}".${didYouMean(role, policy.roles.keys())}`);
  }
}

/** A value that the test leaves out is one that the principal lacks. */
function principalOf({ role, roles = [], email = "", user_id, tenant_id, metadata }: PrincipalEntry): Principal {
  return {
    user_id: String(user_id ?? email),
    email,
    tenant_id: tenant_id === undefined ? null : String(tenant_id),
    roles: [...new Set([role, ...roles])],
    metadata: Object.fromEntries(metadata ?? []),
  };
}
