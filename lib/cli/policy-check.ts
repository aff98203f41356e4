import { reviewViews } from "../operations/named-views/review-views.ts";
import { loadPolicy } from "../policy/load-policy.ts";
import { PolicyError } from "../policy/policy-error.ts";
import { readPolicyInputs } from "../project/check-policy.ts";
import { policyWarnings } from "../project/policy-warnings.ts";
import { SetupError } from "../wire/errors.ts";
import { counted } from "./counted.ts";

export async function checkCommand(directory: string, { strict }: { strict?: true }): Promise<void> {
  const { source, catalogue, code } = await readPolicyInputs(directory);
  const policy = loadPolicy(source, catalogue, code);
  const faults = reviewViews(policy);
  if (faults.length > 0) throw new PolicyError(source.file, faults);

  const warnings = policyWarnings(policy, catalogue);
  for (const { line, message } of warnings)
    process.stderr.write(`${source.file}${line === null ? "" : `:${line}`}: warning: ${message}\n`);
  if (strict && warnings.length > 0)
    throw new SetupError(`${source.file} has ${counted(warnings.length, "warning")}, and --strict allows none.`);

  const { roles, models, accessTo } = policy;
  const reached = [...models.keys()].filter((model) => [...roles.keys()].some((role) => accessTo(role, model)));
  process.stdout.write(
    `${source.file} is valid: ${counted(roles.size, "role")}, with access to ${reached.length} of ${counted(models.size, "model")}.\n`,
  );
}
