import { resolve } from "node:path";
import type { Command } from "commander";
import type { Verification } from "../wire/audit-integrity.ts";
import { SetupError } from "../wire/errors.ts";
import { counted } from "./counted.ts";
import { withProject } from "./project-option.ts";

type Outcome = Omit<Verification, "resume">;

export function registerAuditVerify(audit: Command): void {
  audit
    .command("verify")
    .description("check that no record was edited, removed, inserted or reordered; exits 1 if one was")
    .option("--checkpoint <file>", "also find a cut-off tail, by checkpoints kept elsewhere")
    .option("--json", "print JSON")
    .action(verify);
  audit
    .command("checkpoint")
    .description("print a line to keep elsewhere, for `verify --checkpoint`")
    .action(checkpoint);
}

async function verify(options: { checkpoint?: string; json?: boolean }, command: Command): Promise<void> {
  const { verifyWholeLog } = await import("../operations/audit/verify-audit.ts");
  const given = options.checkpoint === undefined ? undefined : await readCheckpoints(options.checkpoint);
  const onProgress = (records: number, share: number): void => {
    process.stderr.write(`Checked ${records.toLocaleString("en-US")} records (${Math.floor(share * 100)}%)\n`);
  };
  const outcome = await withProject(command, ({ services }) =>
    verifyWholeLog(services, { checkpoint: given, onProgress }),
  );
  const { progress: _progress, ...result } = outcome;
  const intact = outcome.faults.length === 0;
  process.stdout.write(
    `${options.json ? JSON.stringify({ intact, ...result }, null, 2) : inWords(outcome).join("\n")}\n`,
  );
  if (intact) return;
  process.stderr.write(`The audit log does not verify. ${outcome.faults[0]?.message}\n`);
  process.exitCode = 1;
}

async function checkpoint(_options: object, command: Command): Promise<void> {
  const { takeCheckpoint } = await import("../operations/audit/verify-audit.ts");
  process.stdout.write(`${await withProject(command, ({ services }) => takeCheckpoint(services))}\n`);
}

async function readCheckpoints(file: string): Promise<string> {
  const { readIfPresent } = await import("../project/read-project.ts");
  const text = readIfPresent(resolve(file));
  if (text === undefined) throw new SetupError(`There is no checkpoint file ${resolve(file)}.`);
  return text;
}

function inWords({ faults, fault_count, records, pruned_before, given_checkpoint }: Outcome): string[] {
  const checked = counted(records ?? 0, "record");
  if (faults.length > 0) {
    const count = fault_count ?? 0;
    const isAllOfIt = count >= (records ?? 0) && faults.some(({ kind }) => kind === "seal");
    return [
      `${counted(count, "fault")} in ${checked}${count > faults.length ? `. The first ${faults.length}` : ""}:`,
      ...faults.map(({ message }) => `  ${message}`),
      ...(isAllOfIt ? ["Nearly nothing holds. Is LOUVER_SECRET the one that this log was written under?"] : []),
    ];
  }
  const ofTail = {
    held: "It reaches the checkpoint.",
    pruned: "The checkpoint is older than every record kept, so it proves nothing. Take a new one.",
    broken: "",
    none: "A cut-off tail is found only with --checkpoint.",
  };
  return [
    `The audit log is intact: ${checked}.`,
    ...(pruned_before ? [`Records before ${pruned_before} were pruned.`] : []),
    ofTail[given_checkpoint ?? "none"],
  ];
}
