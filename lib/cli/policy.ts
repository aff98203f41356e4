import { type Command, Option } from "commander";
import { IMPACT_FORMATS } from "./policy-impact-text.ts";
import { projectDirectory } from "./project-option.ts";

// Each action is loaded on demand, so that `--help` and a mistyped flag answer at once.
export function registerPolicyCommand(program: Command): void {
  const policy = program.command("policy").description("work with policy.yaml");
  policy
    .command("check")
    .description("check the policy against the database and warn of likely slips, changing nothing")
    .option("--strict", "exit with 1 if there is a warning")
    .action(async (options: { strict?: true }, command: Command) => {
      const { checkCommand } = await import("./policy-check.ts");
      await checkCommand(projectDirectory(command), options);
    });
  policy
    .command("test")
    .description("check a file of expectations against the policy and the database, changing nothing")
    .argument("[file]", "the expectations (default: policy.test.yaml in the project's folder)")
    .action(async (file: string | undefined, _options: unknown, command: Command) => {
      const { testCommand } = await import("./policy-tests.ts");
      await testCommand(projectDirectory(command), file);
    });
  policy
    .command("diff")
    .description("say who gains and who loses what between two policy files")
    .argument("<old>", "the policy as it was")
    .argument("<new>", "the policy as it would be")
    .addOption(new Option("--format <format>", "how to print it").choices(Object.keys(IMPACT_FORMATS)).default("text"))
    .option("--fail-on-widen", "exit with 1 if anyone gains access")
    .action(async (before: string, after: string, _options: unknown, command: Command) => {
      const { diffCommand } = await import("./policy-diff.ts");
      await diffCommand(projectDirectory(command), [before, after], command.opts());
    });
  policy
    .command("schema")
    .description("print the JSON Schema that editors complete policy.yaml from")
    .action(async () => {
      const { policySchemaText } = await import("../policy/json-schema/policy-json-schema.ts");
      process.stdout.write(policySchemaText());
    });
}
