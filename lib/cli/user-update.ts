import { type Command, Option } from "commander";
import type { User, UserChanges } from "../auth/accounts.ts";
import { resetSecondFactor } from "../auth/second-factor/reset.ts";
import { unlinkSingleSignOn } from "../auth/sso/links.ts";
import type { JsonObject } from "../views/json.ts";
import { SetupError } from "../wire/errors.ts";
import { withProject } from "./project-option.ts";
import { metadataOption, passwordStdinOption } from "./user-options.ts";
import { choosePassword, printIfGenerated } from "./user-password.ts";

interface UpdateOptions {
  role?: string[];
  /** False under `--no-tenant`. */
  tenant?: string | false;
  userId?: string | false;
  meta?: JsonObject;
  removeMeta?: string[];
  passwordStdin?: boolean;
  resetPassword?: boolean;
  enable?: boolean;
  resetTotp?: boolean;
  unlinkSso?: boolean;
}

export function registerUserUpdate(user: Command): void {
  user
    .command("update <email>")
    .description("change a user; what is not named is kept")
    .option("--role <role...>", "replace their roles; the first is their default")
    .option("--tenant <id>", "set the tenant")
    .option("--no-tenant", "remove the tenant")
    .option("--user-id <id>", "set the user id")
    .option("--no-user-id", "use the email as the user id again")
    .addOption(metadataOption())
    .option("--remove-meta <key...>", "remove metadata")
    .addOption(passwordStdinOption())
    .addOption(new Option("--reset-password", "ask for a new password, or generate one").conflicts("passwordStdin"))
    .option("--enable", "let a disabled user in again")
    .option("--reset-totp", "turn off their two-step sign-in, and end their sign-ins")
    .option("--unlink-sso", "forget their account at the single sign-on provider")
    .action(updateUser);
}

async function updateUser(email: string, options: UpdateOptions, command: Command): Promise<void> {
  if (Object.keys(options).length === 0) {
    throw new SetupError("Name something to change. `louver user update --help` lists the options.");
  }
  await withProject(command, async ({ accounts, services }) => {
    const user = await accounts.findUser(email);
    if (!user) throw new SetupError(`No user has the email ${email}.`);
    const changes = changesFrom(options, user);
    const chosen = options.passwordStdin || options.resetPassword ? await choosePassword(options) : undefined;
    const updated = await accounts.updateUser(email, { ...changes, password: chosen?.password });
    process.stderr.write(`Updated ${updated.email}${updated.disabled ? ", who is still disabled" : ""}.\n`);
    printIfGenerated(chosen);
    if (options.resetTotp && !(await resetSecondFactor(services, email))) {
      process.stderr.write("They did not have two-step sign-in on.\n");
    }
    if (options.unlinkSso && !(await unlinkSingleSignOn(services, email))) {
      process.stderr.write("They were not linked to a provider.\n");
    }
  });
}

function changesFrom({ role, tenant, userId, meta, removeMeta = [], enable }: UpdateOptions, user: User): UserChanges {
  // A misspelt key would otherwise leave in place the access that it was meant to end.
  const missing = removeMeta.find((key) => !Object.hasOwn(user.principal.metadata, key));
  if (missing !== undefined) throw new SetupError(`${user.email} has no metadata "${missing}".`);
  return {
    roles: role,
    tenant: tenant === false ? null : tenant,
    userId: userId === false ? null : userId,
    metadata: { ...Object.fromEntries(removeMeta.map((key) => [key, null])), ...meta },
    disabled: enable ? false : undefined,
  };
}
