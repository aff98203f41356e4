import type { Command } from "commander";
import type { TokenOptions } from "../auth/api-tokens.ts";
import type { PersonToken } from "../wire/people.ts";
import { type ListFormat, printList } from "./print-list.ts";
import { withProject } from "./project-option.ts";

type TokenRow = PersonToken & { email: string };

const TOKEN_LIST: ListFormat<TokenRow> = {
  whenEmpty: "There are no tokens. Create one with `louver token create`.",
  columns: {
    ID: (token) => token.id,
    EMAIL: (token) => token.email,
    NAME: (token) => token.name,
    CREATED: (token) => token.created_at,
    EXPIRES: (token) => token.expires_at,
    "LAST USED": (token) => token.last_used_at,
    REVOKED: (token) => token.revoked_at,
  },
};

export function registerTokenCommand(program: Command): void {
  const token = program.command("token").description("create, list and revoke API tokens");
  token
    .command("create <email>")
    .description("print a new API token, which acts as this user and is not shown again")
    .option("--name <name>", "what the token is for")
    .option("--expires <when>", "such as 12h, 90d or 2031-01-31 (default: never)")
    .action(createToken);
  token
    .command("list [email]")
    .description("list everyone's tokens, or one user's")
    .option("--json", "print JSON")
    .action(listTokens);
  token.command("revoke <id>").description("stop a token, given its id or the token itself").action(revokeToken);
}

async function createToken(email: string, options: TokenOptions, command: Command): Promise<void> {
  const { token } = await withProject(command, ({ accounts }) => accounts.createToken(email, options));
  process.stdout.write(`${token}\n`);
}

async function listTokens(email: string | undefined, options: { json?: boolean }, command: Command): Promise<void> {
  const tokens = await withProject(command, ({ accounts }) => accounts.listTokens(email));
  const { toPersonToken } = await import("../auth/api-tokens.ts");
  const rows = tokens.map((token) => ({ ...toPersonToken(token), email: token.email }));
  printList(rows, TOKEN_LIST, options);
}

async function revokeToken(idOrToken: string, _options: object, command: Command): Promise<void> {
  const { id, name, email } = await withProject(command, ({ accounts }) => accounts.revokeToken(idOrToken));
  process.stderr.write(`Revoked ${id} (${name}) of ${email}.\n`);
}
