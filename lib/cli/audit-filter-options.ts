import { type Command, InvalidArgumentError, Option } from "commander";
import type { AuditQuery } from "../wire/audit.ts";

type Filter = Exclude<keyof AuditQuery, "limit" | "cursor" | "store">;

const FILTER_OPTIONS: Record<Filter, Option> = {
  user_id: new Option("--user <id>", "only this person's records"),
  tenant_id: new Option("--tenant <id>", "only this tenant's"),
  active_role: new Option("--active-role <role>", "only what was done in this role"),
  model: new Option("--model <model>", "only on this model"),
  record_key: new Option("--record <key>", "with --model, only those in which this row appears"),
  action: new Option("--action <action>", "only this action, such as update"),
  tool_name: new Option("--tool <name>", "only this tool"),
  success: new Option("--success <true|false>", "only what succeeded, or only what did not").argParser(toBoolean),
  error_code: new Option("--error-code <code>", "only this error, such as FORBIDDEN"),
  trace_id: new Option("--trace <id>", "only this trace"),
  request_id: new Option("--request <id>", "only this request"),
  timestamp_gte: new Option("--from <time>", "from this date or time on, in UTC unless it has a zone"),
  timestamp_lt: new Option("--before <time>", "before this date or time"),
  notable: new Option("--notable", "leave out routine reads"),
};

export function addFilterOptions(command: Command): Command {
  for (const option of Object.values(FILTER_OPTIONS)) command.addOption(option.helpGroup("Filters:"));
  return command;
}

/** The filters that were given, named as in the API. */
export function filtersFrom(command: Command): AuditQuery {
  const values = Object.entries(FILTER_OPTIONS).map(([name, option]) => [
    name,
    command.getOptionValue(option.attributeName()),
  ]);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}

function toBoolean(text: string): boolean {
  if (text !== "true" && text !== "false") throw new InvalidArgumentError("Write true or false.");
  return text === "true";
}
