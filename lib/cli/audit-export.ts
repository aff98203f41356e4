import { extname } from "node:path";
import { type Command, Option } from "commander";
import type { ExportFile } from "../operations/exports/export-file.ts";
import type { Project } from "../project/open-project.ts";
import { SetupError } from "../wire/errors.ts";
import { EXPORT_FORMATS, type ExportFormat } from "../wire/exports.ts";
import { actingAs } from "./acting-as.ts";
import { addFilterOptions, filtersFrom } from "./audit-filter-options.ts";
import { withProject } from "./project-option.ts";
import { type OutputOptions, saveExport } from "./save-export.ts";

interface ExportOptions extends OutputOptions {
  format?: ExportFormat;
  as?: string;
  role?: string;
}

export function registerAuditExport(audit: Command): void {
  const command = audit
    .command("export")
    .description("write the log, or the records that match the filters, to a file")
    .addOption(new Option("--format <format>", "by default, the output's extension").choices(EXPORT_FORMATS))
    .requiredOption("--output <file>", "where to write; - for standard output")
    .option("--force", "replace the file if it exists")
    .option("--as <email>", "read through this user's policy; otherwise, protected values are left out")
    .option("--role <role>", "with --as, the role to act in (default: their first)");
  addFilterOptions(command).action(runExport);
}

async function runExport(options: ExportOptions, command: Command): Promise<void> {
  const format = options.format ?? EXPORT_FORMATS.find((name) => extname(options.output) === `.${name}`);
  if (!format) throw new SetupError("Choose a format with --format csv, jsonl or parquet.");
  if (options.role !== undefined && options.as === undefined) {
    throw new SetupError("--role goes with --as. To filter by the role that people acted in, use --active-role.");
  }
  const request = { ...filtersFrom(command), format };
  await withProject(command, (project) => saveExport(options, () => openFile(project, options, request)));
}

async function openFile({ services }: Project, { as, role }: ExportOptions, request: object): Promise<ExportFile> {
  if (as === undefined) {
    const { exportAuditForOperator } = await import("../operations/audit/export/export-for-operator.ts");
    return exportAuditForOperator(services, request);
  }
  const { exportAudit } = await import("../operations/audit/export/export-audit.ts");
  return exportAudit(await actingAs(services, { as, role }), request, { via: "command" });
}
