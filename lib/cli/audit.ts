import type { Command } from "commander";
import { registerAuditExport } from "./audit-export.ts";
import { registerAuditPrune } from "./audit-prune.ts";
import { registerAuditVerify } from "./audit-verify.ts";
import { keepHeapSmall } from "./small-heap.ts";

export function registerAuditCommand(program: Command): void {
  const audit = program
    .command("audit")
    .description("verify, export and prune the audit log")
    .hook("preAction", keepHeapSmall);
  registerAuditVerify(audit);
  registerAuditExport(audit);
  registerAuditPrune(audit);
}
