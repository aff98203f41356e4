import type { Command } from "commander";
import { stringifyJson } from "../views/json-text.ts";
import type { Principal } from "../wire/viewer.ts";
import { type ListFormat, printList } from "./print-list.ts";
import { withProject } from "./project-option.ts";
import { registerUserAdd } from "./user-add.ts";
import { registerUserUpdate } from "./user-update.ts";

const USER_LIST: ListFormat<Principal & { disabled: boolean }> = {
  whenEmpty: "There are no users. Add one with `louver user add`.",
  columns: {
    EMAIL: (user) => user.email,
    ROLES: (user) => user.roles.join(","),
    TENANT: (user) => user.tenant_id,
    "USER ID": (user) => (user.user_id === user.email ? null : user.user_id),
    STATUS: (user) => (user.disabled ? "disabled" : "active"),
    METADATA: (user) => (Object.keys(user.metadata).length > 0 ? stringifyJson(user.metadata) : null),
  },
};

export function registerUserCommand(program: Command): void {
  const user = program.command("user").description("add, list, change and disable the people who sign in");
  registerUserAdd(user);
  user.command("list").description("list the users").option("--json", "print JSON").action(listUsers);
  registerUserUpdate(user);
  user.command("disable <email>").description("end a user's sign-ins and stop their tokens").action(disableUser);
}

async function listUsers(options: { json?: boolean }, command: Command): Promise<void> {
  const users = await withProject(command, ({ accounts }) => accounts.listUsers());
  const rows = users.map(({ principal, disabled, createdAt }) => ({ ...principal, disabled, created_at: createdAt }));
  printList(rows, USER_LIST, options);
}

async function disableUser(email: string, _options: object, command: Command): Promise<void> {
  const user = await withProject(command, ({ accounts }) => accounts.disable(email));
  process.stderr.write(`Disabled ${user.email}. To undo it, run \`louver user update ${user.email} --enable\`.\n`);
}
