import { join, relative } from "node:path";
import { loadPolicy } from "../policy/load-policy.ts";
import { withPolicyInputs } from "../project/check-policy.ts";
import { runPolicyTests, TESTS_FILE, type TestResult } from "../project/policy-tests/run-policy-tests.ts";
import { readNamedFile } from "../project/read-project.ts";
import { counted } from "./counted.ts";

export async function testCommand(directory: string, file: string | undefined): Promise<void> {
  const tests = readNamedFile(file ?? relative(".", join(directory, TESTS_FILE)));
  const results = await withPolicyInputs(directory, ({ source, catalogue, code }, database) =>
    runPolicyTests(tests, loadPolicy(source, catalogue, code), database),
  );
  const failed = results.filter(({ failures }) => failures.length > 0).length;
  const expectations = counted(
    results.reduce((sum, result) => sum + result.expectations, 0),
    "expectation",
  );
  const total = counted(results.length, "test");
  const summary = failed > 0 ? `${failed} of ${total} failed.` : `${total} passed, with ${expectations}.`;
  process.stdout.write(`${[...results.flatMap(linesOf), "", summary].join("\n")}\n`);
  if (failed > 0) process.exitCode = 1;
}

function linesOf({ name, failures }: TestResult): string[] {
  const details = failures.flatMap(([found, ...reasons]) => [
    `      ${found}`,
    ...reasons.map((line) => `        ${line}`),
  ]);
  return [`${failures.length > 0 ? "FAIL" : "ok  "}  ${name}`, ...details];
}
