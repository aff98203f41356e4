import type { Command } from "commander";
import type { Project } from "../project/open-project.ts";
import type { LocalCaller } from "../tools/mcp/admit-local.ts";
import type { Lines } from "../tools/mcp/over-lines.ts";
import { SetupError } from "../wire/errors.ts";
import { withProject } from "./project-option.ts";

interface McpOptions {
  as?: string;
  role?: string;
}

export function registerMcpCommand(program: Command): void {
  program
    .command("mcp")
    .description("serve a user's tools to an MCP client, on standard input and output")
    .option("--as <email>", "act as this user (default: the user of the token in LOUVER_TOKEN)")
    .option("--role <role>", "the role to act in (default: their first)")
    .action(runMcp);
}

async function runMcp(options: McpOptions, command: Command): Promise<void> {
  const caller = callerOf(options);
  const write = takeStandardOutput();
  await withProject(command, (project) => serve(project, caller, write));
  // A service in the project's config may hold a connection open, and would keep the process alive.
  process.exit(0);
}

function callerOf({ as, role }: McpOptions): LocalCaller {
  if (as !== undefined) return { email: as, role };
  const token = process.env.LOUVER_TOKEN?.trim();
  if (token) return { token, role };
  throw new SetupError(
    "Say whom to act as: set LOUVER_TOKEN to a token from `louver token create`, or give --as <email>.",
  );
}

/** Keeps it for the protocol: from here on, what the project's own code prints goes to standard error. */
function takeStandardOutput(): Lines["write"] {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  return (line) => new Promise((resolve) => write(line, () => resolve()));
}

async function serve(project: Project, caller: LocalCaller, write: Lines["write"]): Promise<void> {
  const { services } = project;
  const { admitLocal, findLocalCaller } = await import("../tools/mcp/admit-local.ts");
  const { serveLines } = await import("../tools/mcp/over-lines.ts");
  const { keepSealing } = await import("../operations/audit/keep-sealing.ts");
  const { assertRoleMay } = await import("../operations/audited.ts");
  const { createContext } = await import("../operations/context.ts");

  const principal = await findLocalCaller(services, caller);
  if (!principal) {
    throw new SetupError(
      "email" in caller
        ? `No active user has the email ${caller.email}. See \`louver user list\`.`
        : "LOUVER_TOKEN is wrong or revoked, or its user is disabled. See `louver token list`.",
    );
  }
  const context = createContext(services, principal, { role: caller.role });
  assertRoleMay(context);
  process.stderr.write(`Serving MCP as ${principal.email}, in the role ${context.role}.\n`);

  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => stop.abort());
  const sealing = keepSealing(services);
  await serveLines(services, admitLocal(project, caller), { input: process.stdin, write, signal: stop.signal });
  await sealing.stop();
}
