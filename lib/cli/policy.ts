import type { Command } from "commander";
import { PolicyError } from "../policy/policy-error.ts";
import { counted } from "./counted.ts";
import { projectDirectory } from "./project-option.ts";

export function registerPolicyCommand(program: Command): void {
  const policy = program.command("policy").description("work with policy.yaml");
  policy
    .command("check")
    .description("check the policy against the database, changing nothing")
    .action(async (_options: unknown, command: Command) => {
      const { checkPolicy } = await import("../project/check-policy.ts");
      const { reviewViews } = await import("../operations/named-views/review-views.ts");
      const checked = await checkPolicy(projectDirectory(command));
      const { source, roles, models, accessTo } = checked;
      const faults = reviewViews(checked);
      if (faults.length > 0) throw new PolicyError(source.file, faults);
      const reached = [...models.keys()].filter((model) => [...roles.keys()].some((role) => accessTo(role, model)));
      process.stdout.write(
        `${source.file} is valid: ${counted(roles.size, "role")}, with access to ${reached.length} of ${counted(models.size, "model")}.\n`,
      );
    });
}
