import { extname } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { JsonValue } from "../views/json.ts";
import { parseJson } from "../views/json-text.ts";
import { SetupError } from "../wire/errors.ts";
import { LIST_EXPORT_FORMATS, type ListExportFormat } from "../wire/exports.ts";
import type { Order } from "../wire/records.ts";
import { actingAs } from "./acting-as.ts";
import { withProject } from "./project-option.ts";
import { type OutputOptions, saveExport } from "./save-export.ts";
import { keepHeapSmall } from "./small-heap.ts";

interface ExportOptions extends OutputOptions {
  as: string;
  role?: string;
  format?: ListExportFormat;
  where?: JsonValue[];
  filters?: JsonValue[];
  search?: string;
  order?: Order[];
  select?: string[];
  view?: string;
}

export function registerExportCommand(program: Command): void {
  program
    .command("export")
    .description("write a model's records as a user's role sees them")
    .argument("<model>")
    .requiredOption("--as <email>", "the user whose policy applies, and in whose name it is audited")
    .option("--role <role>", "the role to act in (default: their first)")
    .addOption(new Option("--format <format>", "by default, the output's extension").choices(LIST_EXPORT_FORMATS))
    .option("--output <file>", "where to write; - for standard output", "-")
    .option("--force", "replace the file if it exists")
    .option("--where <field=value>", "only records with this value; may be repeated", addEquality)
    .option("--filters <json>", "a list of filters, as the API takes them", addFilters)
    .option("--search <text>", "only records that hold this text")
    .option("--order <fields>", "such as total:desc,id", (text) => namesIn(text).map(toOrder))
    .option("--select <columns>", "the columns, in order, separated by commas", namesIn)
    .option("--view <name>", "a named view (default: the role's list view; load is every field)")
    .hook("preAction", keepHeapSmall)
    .action(runExport);
}

async function runExport(model: string, options: ExportOptions, command: Command): Promise<void> {
  const { output, where = [], filters = [], search, order, select, view } = options;
  const format = options.format ?? LIST_EXPORT_FORMATS.find((name) => extname(output).toLowerCase() === `.${name}`);
  if (!format) throw new SetupError("Choose a format with --format csv, jsonl or xlsx.");
  if (format === "xlsx" && output === "-" && process.stdout.isTTY) {
    throw new SetupError("An xlsx file can't be shown on a terminal. Name a file with --output.");
  }
  const request = { model, format, filters: [...where, ...filters], search, order, select, view };
  const { exportRecords } = await import("../operations/export-records/export-records.ts");
  await withProject(command, ({ services }) =>
    saveExport(options, async () => exportRecords(await actingAs(services, options), request, { via: "command" })),
  );
}

function addEquality(text: string, earlier: JsonValue[] = []): JsonValue[] {
  const at = text.indexOf("=");
  if (at < 1) throw new InvalidArgumentError("Write it as field=value, such as status=paid.");
  return [...earlier, { field: text.slice(0, at), op: "eq", value: text.slice(at + 1) }];
}

function addFilters(text: string, earlier: JsonValue[] = []): JsonValue[] {
  try {
    return earlier.concat(parseJson(text));
  } catch {
    throw new InvalidArgumentError('Write it as JSON, such as [{"field":"total","op":"gte","value":"100"}].');
  }
}

function namesIn(text: string): string[] {
  return text.split(",").map((name) => name.trim());
}

function toOrder(term: string): Order {
  return { field: term.replace(/:(asc|desc)$/, ""), direction: term.endsWith(":desc") ? "desc" : "asc" };
}
