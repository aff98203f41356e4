import { diffPolicies } from "../policy/diff/diff-policies.ts";
import { loadPolicy } from "../policy/load-policy.ts";
import { readPolicyInputs } from "../project/check-policy.ts";
import { readNamedFile } from "../project/read-project.ts";
import { IMPACT_FORMATS } from "./policy-impact-text.ts";

interface DiffOptions {
  format: keyof typeof IMPACT_FORMATS;
  failOnWiden?: true;
}

export async function diffCommand(directory: string, files: [string, string], options: DiffOptions): Promise<void> {
  const [before, after] = [readNamedFile(files[0]), readNamedFile(files[1])];
  const { catalogue, code } = await readPolicyInputs(directory);
  const impact = diffPolicies(loadPolicy(before, catalogue, code), loadPolicy(after, catalogue, code));
  process.stdout.write(`${IMPACT_FORMATS[options.format](impact)}\n`);
  if (options.failOnWiden && impact.widens) {
    process.stderr.write("Someone gains access, and --fail-on-widen allows no gain.\n");
    process.exitCode = 1;
  }
}
