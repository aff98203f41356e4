import { appearsIn } from "../views/access-modes.ts";
import type { Column } from "./catalogue.ts";
import type { ModelRule } from "./document.ts";
import { ACTION_WORDS, ruleInWords } from "./explain.ts";
import type { Layers } from "./layers.ts";
import type { FieldAccess, FieldSettings, Model, ModelAccess } from "./policy.ts";
import type { PolicyFile } from "./policy-file.ts";

type Surroundings = Omit<ModelAccess, "fields">;
type ReadDecision = Pick<FieldAccess, "action" | "rule" | "why">;

export function decideField(
  file: PolicyFile,
  layers: Layers<ModelRule>,
  access: Surroundings,
  column: Column,
  settings: FieldSettings,
): FieldAccess {
  const entries = layers.within("fields").named(column.name);
  const read = decideAction(file, layers, access.role.name, column);
  const exists = read.action !== "deny";
  const unwritable = {
    create: whyUnwritable("create", layers, access, column, settings, read),
    update: whyUnwritable("update", layers, access, column, settings, read),
  };
  return {
    name: column.name,
    column,
    settings,
    ...read,
    maskPattern: read.action === "mask" ? entries.get("mask_pattern")?.value : undefined,
    lookup: (read.action === "mask" || read.action === "hash") && entries.get("lookup")?.value === true,
    views: {
      load: exists && appearsIn("load", settings.modes),
      create_result: exists && appearsIn("create_result", settings.modes),
      create: unwritable.create === undefined,
      update: unwritable.update === undefined,
    },
    unwritable,
    required: layers.within("write_policy").get("required_fields")?.value.includes(column.name) ?? false,
  };
}

function decideAction(file: PolicyFile, layers: Layers<ModelRule>, role: string, column: Column): ReadDecision {
  const found = layers.within("fields").named(column.name).get("action");
  const action = found?.value ?? file.document.default_field_action ?? "deny";
  const rule = file.ruleAt(found?.path.slice(0, -1) ?? ["default_field_action"]);
  if (!column.privileges.select)
    return { action: "deny", rule, why: "Louver's database account can't read this column." };
  const cause = found ? `by ${ruleInWords(role, found, "field")}` : "by the policy's default, since no rule names it";
  return { action, rule, why: `The ${role} role ${ACTION_WORDS[action]}, ${cause}.` };
}

function whyUnwritable(
  write: "create" | "update",
  layers: Layers<ModelRule>,
  access: Surroundings,
  column: Column,
  settings: FieldSettings,
  read: ReadDecision,
): string | undefined {
  const { role, model, writes, scopes, autoSet } = access;
  const writePolicy = layers.within("write_policy");
  const writable = layers.within("fields").named(column.name).get("writable")?.value;
  const isUpdate = write === "update";
  const obstacles: [boolean, string][] = [
    [read.action === "deny", read.why],
    [writes[write].permission === "deny", writes[write].why],
    [isMadeByDatabase(model, column), "The database makes this value."],
    [
      scopes.some((scope) => scope.column === column),
      `This field ties the record to what the ${role.name} role can reach.`,
    ],
    [autoSet.some((rule) => rule.column === column), "Louver fills this field in."],
    [
      !appearsIn(write, settings.modes),
      appearsIn("create", settings.modes)
        ? "This field is set once, when the record is created."
        : "This field is read-only.",
    ],
    [
      isUpdate && writePolicy.get("immutable_fields")?.value.includes(column.name) === true,
      "This field can't be changed once the record exists.",
    ],
    [isUpdate && model.keyColumns.includes(column) && writable !== true, "This field is part of the record's key."],
    [
      read.action !== "allow" && writable !== true,
      `The ${role.name} role can't change a value that it does not see in clear.`,
    ],
    [
      writable === false || writePolicy.get("fields")?.value.includes(column.name) === false,
      `The ${role.name} role may not write this field.`,
    ],
    [!column.privileges[isUpdate ? "update" : "insert"], "Louver's database account may not write this column."],
  ];
  return obstacles.find(([applies]) => applies)?.[1];
}

/** SQLite numbers every integer key by default, also one that must be given because it refers to another row. */
function isMadeByDatabase({ table }: Model, column: Column): boolean {
  if (column.generated !== "by_default") return column.generated === "always";
  return !table.foreignKeys.some((foreignKey) => foreignKey.columns.includes(column.name));
}
