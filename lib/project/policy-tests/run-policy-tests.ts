import type { Store } from "../../db/statements/store.ts";
import type { Policy, PolicySource, Rule } from "../../policy/policy.ts";
import { YamlFile } from "../../policy/yaml-file.ts";
import { planTests } from "./plan-tests.ts";
import { testDocument } from "./test-document.ts";

export const TESTS_FILE = "policy.test.yaml";

export interface TestResult {
  name: string;
  expectations: number;
  /** For each unmet expectation: what was found, then why, then where the policy says so. */
  failures: string[][];
}

/** Asks the evaluator, and for rows the database, which it only reads. Throws a `PolicyError` for a faulty file. */
export async function runPolicyTests(source: PolicySource, policy: Policy, store: Store): Promise<TestResult[]> {
  const file = new YamlFile(source, testDocument);
  const results: TestResult[] = [];
  for (const [index, { name, expectations }] of planTests(file, policy).entries()) {
    const failures: string[][] = [];
    for (const { path, topic, expected, decide } of expectations) {
      const { actual, why, rule } = await decide(store);
      if (actual === expected) continue;
      const { line } = file.ruleAt(["tests", index, ...path]);
      const found = `${source.file}:${line}: expected ${topic} to be ${expected}, and found ${actual}.`;
      failures.push([found, why, ...(rule ? [decidedBy(policy, rule)] : [])]);
    }
    results.push({ name, expectations: expectations.length, failures });
  }
  return results;
}

function decidedBy({ source }: Policy, { path, line }: Rule): string {
  return line === null ? `Decided by the default for ${path}.` : `Decided at ${source.file}:${line}, by ${path}.`;
}
