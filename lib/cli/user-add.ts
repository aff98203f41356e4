import type { Command } from "commander";
import type { JsonObject } from "../views/json.ts";
import { withProject } from "./project-option.ts";
import { metadataOption, passwordStdinOption } from "./user-options.ts";
import { choosePassword, printIfGenerated } from "./user-password.ts";

interface AddOptions {
  role: string[];
  tenant?: string;
  userId?: string;
  meta?: JsonObject;
  passwordStdin?: boolean;
}

export function registerUserAdd(user: Command): void {
  user
    .command("add <email>")
    .description("add a user; asks for a password on a terminal, and otherwise generates and prints one")
    .requiredOption("--role <role...>", "the roles that they hold; the first is their default")
    .option("--tenant <id>", "the policy's principal.tenant_id")
    .option("--user-id <id>", "the policy's principal.user_id (default: the email)")
    .addOption(metadataOption())
    .addOption(passwordStdinOption())
    .action(addUser);
}

async function addUser(email: string, options: AddOptions, command: Command): Promise<void> {
  await withProject(command, async ({ services, accounts }) => {
    const details = {
      email,
      roles: options.role,
      tenant: options.tenant,
      userId: options.userId,
      metadata: options.meta,
    };
    // A mistyped role is reported before anyone types a password.
    const { checkNewUser } = await import("../auth/account-input.ts");
    checkNewUser(services.currentPolicy(), details);

    const chosen = await choosePassword(options);
    const user = await accounts.addUser({ ...details, password: chosen.password });
    process.stderr.write(`Added ${user.email} as ${user.principal.roles.join(", ")}.\n`);
    printIfGenerated(chosen);
  });
}
