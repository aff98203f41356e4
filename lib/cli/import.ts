import { statSync } from "node:fs";
import { basename } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Project } from "../project/open-project.ts";
import { isApprovalReply } from "../wire/approvals.ts";
import { LouverError, SetupError } from "../wire/errors.ts";
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  IMPORT_ENCODINGS,
  type ImportOptions,
  type ImportQuestion,
  type ImportRefusal,
} from "../wire/imports.ts";
import { actingAs } from "./acting-as.ts";
import { countsLine, outcomeLines, questionLines, refusalLines } from "./import-text.ts";
import { progressLine } from "./progress-line.ts";
import { withProject } from "./project-option.ts";
import { keepHeapSmall } from "./small-heap.ts";

interface Flags {
  as: string;
  role?: string;
  dryRun?: boolean;
  reason?: string;
  map?: [string, string][];
  skip?: string[];
  encoding?: ImportOptions["encoding"];
  delimiter?: string;
  sheet?: string;
  headerRow?: number;
  dateOrder?: ImportOptions["date_order"];
  decimalMark?: ImportOptions["decimal_mark"];
  timeZone?: string;
}

export function registerImportCommand(program: Command): void {
  program
    .command("import <model> <file>")
    .description("create and change records from a CSV, TSV or xlsx file, all or nothing")
    .requiredOption("--as <email>", "write through this user's policy")
    .option("--role <role>", "the role to act in (default: their first)")
    .option("--dry-run", "show what would happen, and store nothing")
    .option("--reason <text>", "why, for the audit log")
    .option("--map <column=field>", "read a column as this field (repeatable)", addMapping)
    .option("--skip <column>", "leave a column out (repeatable)", (column, earlier: string[] = []) => [
      ...earlier,
      column,
    ])
    .addOption(new Option("--date-order <order>", "how to read 03/04/2025").choices(DATE_ORDERS))
    .addOption(new Option("--decimal-mark <mark>", "how to read 1,234").choices(DECIMAL_MARKS))
    .option("--time-zone <zone>", "the zone of times that name none, such as Europe/Paris or +01:00")
    .option("--sheet <name>", "the sheet of an xlsx file")
    .option("--header-row <number>", "the row that holds the headers", Number)
    .option("--delimiter <character>", 'what separates cells; "tab" for a tab')
    .addOption(new Option("--encoding <name>", "the text's encoding").choices(IMPORT_ENCODINGS))
    .action((model: string, file: string, flags: Flags, command: Command) => {
      if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new SetupError(`There is no file at ${file}.`);
      keepHeapSmall();
      return withProject(command, (project) => runImport(project, model, file, flags).catch(explain));
    });
}

function addMapping(text: string, earlier: [string, string][] = []): [string, string][] {
  const at = text.lastIndexOf("=");
  if (at < 1) throw new InvalidArgumentError('Write it as "Column header=field".');
  return [...earlier, [text.slice(0, at), text.slice(at + 1)]];
}

function optionsOf({ map = [], skip = [], encoding, delimiter, sheet, ...flags }: Flags): ImportOptions {
  return {
    mapping: Object.fromEntries([...map, ...skip.map((column) => [column, null])]),
    encoding,
    delimiter: delimiter === "tab" ? "\t" : delimiter,
    sheet,
    header_row: flags.headerRow,
    date_order: flags.dateOrder,
    decimal_mark: flags.decimalMark,
    time_zone: flags.timeZone,
  };
}

async function runImport({ services }: Project, model: string, file: string, flags: Flags): Promise<void> {
  const { importRecords } = await import("../operations/import/import-records.ts");
  const context = await actingAs(services, flags);
  const mode = flags.dryRun ? "dry_run" : "commit";
  const request = { model, mode, options: optionsOf(flags), reason: flags.reason, file_name: basename(file) };
  const interruption = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => interruption.abort());
  let line: ReturnType<typeof progressLine> | undefined;
  const reply = await importRecords(context, request, {
    receive: async () => file,
    signal: interruption.signal,
    onProgress({ done, total }) {
      line ??= progressLine(total);
      if (done < total) line.show(done);
    },
  }).finally(() => line?.clear());

  if (isApprovalReply(reply))
    return print([`Nothing is imported yet: request ${reply.approval.id} waits for approval.`]);
  const { outcome, layout } = reply;
  if (!outcome) throw unanswered(layout.questions);
  if (reply.committed) return print([`Imported: ${countsLine(outcome.counts)}.`]);
  print(outcomeLines(outcome));
  if (outcome.counts.refused > 0)
    throw new SetupError("Nothing would be imported until the refused rows are put right.");
}

function print(lines: string[]): void {
  process.stdout.write(`${lines.join("\n")}\n`);
}

function unanswered(questions: ImportQuestion[]): SetupError {
  return new SetupError(
    ["Nothing was imported, since the file leaves this open:", ...questionLines(questions)].join("\n"),
  );
}

function explain(error: unknown): never {
  if (!(error instanceof LouverError)) throw error;
  const { questions, refused, reason } = error.details as {
    questions?: ImportQuestion[];
    refused?: ImportRefusal[];
    reason?: string;
  };
  if (questions) throw unanswered(questions);
  if (refused) throw new SetupError([error.message, ...refusalLines(refused)].join("\n"));
  throw reason ? new SetupError("This role must give a reason. Add --reason.") : error;
}
