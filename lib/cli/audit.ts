import type { Command } from "commander";

export function registerAuditCommand(program: Command): void {
  program.command("audit").description("verify, export and prune the audit log");
}
