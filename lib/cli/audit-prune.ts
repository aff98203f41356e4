import { type Command, InvalidArgumentError, Option } from "commander";
import { SetupError } from "../wire/errors.ts";
import { counted } from "./counted.ts";
import { withProject } from "./project-option.ts";

interface PruneFlags {
  days?: number;
  before?: string;
  dryRun?: boolean;
}

export function registerAuditPrune(audit: Command): void {
  audit
    .command("prune")
    .description("remove the records older than the policy's audit.retention_days, and record that")
    .addOption(new Option("--days <days>", "keep this many days instead").argParser(parseDays).conflicts("before"))
    .option("--before <time>", "remove the records before this date or time instead, in UTC unless it has a zone")
    .option("--dry-run", "only count them")
    .action(prune);
}

function parseDays(text: string): number {
  if (!/^[1-9]\d{0,4}$/.test(text)) throw new InvalidArgumentError("Expected a whole number of days, from 1 to 99999.");
  return Number(text);
}

async function prune(flags: PruneFlags, command: Command): Promise<void> {
  const { daysAgo, pruneAudit } = await import("../operations/audit/prune-audit.ts");
  const { toInstant } = await import("../operations/audit/audit-request.ts");
  const given = flags.before === undefined ? undefined : toInstant(flags.before);
  if (flags.before !== undefined && !given)
    throw new SetupError("--before takes a date or a time, such as 2024-03-10.");

  await withProject(command, async ({ services }) => {
    const days = flags.days ?? services.currentPolicy().audit.retentionDays;
    const before = given ?? (days === undefined ? undefined : daysAgo(days));
    if (before === undefined) {
      throw new SetupError("Say how long records are kept: audit.retention_days in the policy, or --days or --before.");
    }
    const count = flags.dryRun
      ? await services.audit.ledger.records.countBefore(before)
      : await pruneAudit(services, { before, cause: "command" });
    process.stdout.write(
      `${flags.dryRun ? "Would remove" : "Removed"} ${counted(count, "record")} from before ${before}.\n`,
    );
  });
}
