import type { Column, Table } from "../policy/catalogue.ts";
import { WILDCARD } from "../policy/document.ts";
import { CONSOLE_SECTIONS } from "../wire/viewer.ts";
import type { DraftField, DraftModel } from "./draft-models.ts";
import type { Sensitivity } from "./sensitivity.ts";

/** The JSON Schema that editors complete the policy from, beside it in the project's folder. */
export const SCHEMA_FILE = "policy.schema.json";

const HEADER = `# yaml-language-server: $schema=./${SCHEMA_FILE}
# Who may see and change what. Keep this file in git, and run \`louver policy check\` after each edit.
#
# A field's action is one of: allow, mask, hash, redact, deny.
# Secrets and personal data were guessed from column names, so read the lists below before you add people.
version: 1

# A table or a column that is added later stays out of sight until a role names it.
default_field_action: deny`;

type Actions = Record<Sensitivity, string>;
const ADMIN_ACTIONS: Actions = {
  ordinary: "allow",
  personal: "allow # intended, though likely personal data",
  secret: "deny # likely a secret",
};
const VIEWER_ACTIONS: Actions = { ...ADMIN_ACTIONS, personal: "mask # likely personal data" };

const PLAIN_NAME = /^\p{L}[\p{L}\d_]*$/u;
const YAML_KEYWORD = /^(true|false|null|yes|no|on|off|y|n)$/i;

/** A first policy. It names everything and uses no "*", so that a new column is denied. */
export function policyText(models: DraftModel[]): string {
  const settings = models.flatMap(modelSettings);
  const admin = [
    "description: Reads and writes everything but likely secrets",
    `console: [${CONSOLE_SECTIONS.join(", ")}]`,
    ...block("models", models.flatMap(adminRule)),
  ];
  const viewer = [
    "description: Reads, with likely personal data masked",
    ...block("models", models.flatMap(viewerRule)),
  ];
  const lines = [
    HEADER,
    "",
    "# What holds for every role. A label names a row wherever another row refers to it.",
    ...block("models", settings),
    "",
    ...block("roles", [...block("admin", admin), "", ...block("viewer", viewer)]),
  ];
  return `${lines.join("\n")}\n`;
}

function modelSettings({ name, table, needsLocation, label }: DraftModel): string[] {
  const lines = [];
  if (needsLocation && table.schema !== null) lines.push(`schema: ${quoted(table.schema)}`);
  if (needsLocation) lines.push(`table: ${quoted(table.name)}`);
  if (label.length > 0) lines.push(`label: [${label.map(quoted).join(", ")}]`);
  return lines.length > 0 ? block(name, lines) : [];
}

function adminRule({ name, table, fields }: DraftModel): string[] {
  const readOnlyNote = whyReadOnly(table);
  const rules = fields.flatMap((field) => [
    ...(readOnlyNote === undefined ? requiredSecretNote(field) : []),
    fieldRule(field, ADMIN_ACTIONS),
  ]);
  const writes = readOnlyNote ?? "write_policy: { create: allow, update: allow, delete: allow }";
  return block(name, [writes, "export: true", ...block("fields", rules)]);
}

function viewerRule({ name, fields }: DraftModel): string[] {
  const rules = fields.map((field) => fieldRule(field, VIEWER_ACTIONS));
  return block(name, block("fields", rules));
}

function fieldRule({ column, sensitivity }: DraftField, actions: Actions): string {
  if (column.name === WILDCARD)
    return `# The column named "*" is left to the default, since a rule would mean every column.`;
  const action = column.privileges.select ? actions[sensitivity] : "deny # Louver's database account can't read it";
  return `${quoted(column.name)}: ${action}`;
}

function whyReadOnly(table: Table): string | undefined {
  if (table.kind !== "table") return "# A view, so it is read-only.";
  if (table.engineWithoutTransactions) return "# Its storage engine has no transactions, so it is read-only.";
  return table.primaryKey.length === 0 ? "# It has no primary key, so it is read-only." : undefined;
}

function requiredSecretNote({ column, sensitivity }: DraftField): string[] {
  if (sensitivity !== "secret" || !isRequired(column)) return [];
  return [
    "# The next column is NOT NULL with no default, so no record can be created while it is denied.",
    "# To set it without ever reading it, use: { action: redact, writable: true }",
  ];
}

function isRequired(column: Column): boolean {
  return !column.nullable && column.default === null && column.generated === null;
}

function block(key: string, lines: string[]): string[] {
  return [`${quoted(key)}:`, ...lines.map((line) => (line === "" ? line : `  ${line}`))];
}

/** A JSON string is also a YAML one. */
function quoted(name: string): string {
  return PLAIN_NAME.test(name) && !YAML_KEYWORD.test(name) ? name : JSON.stringify(name);
}
