import type { Command } from "commander";
import { counted } from "./counted.ts";
import { projectDirectory } from "./project-option.ts";

export function registerPolicyCommand(program: Command): void {
  const policy = program.command("policy").description("work with policy.yaml");
  policy
    .command("check")
    .description("check the policy against the database, changing nothing")
    .action(async (_options: unknown, command: Command) => {
      const { checkPolicy } = await import("../project/check-policy.ts");
      const { source, roles, models, accessTo } = await checkPolicy(projectDirectory(command));
      const reached = [...models.keys()].filter((model) => [...roles.keys()].some((role) => accessTo(role, model)));
      process.stdout.write(
        `${source.file} is valid: ${counted(roles.size, "role")}, with access to ${reached.length} of ${counted(models.size, "model")}.\n`,
      );
    });
}
