import { appearsIn } from "../views/access-modes.ts";
import type { Column } from "./catalogue.ts";
import type { ModelRule } from "./document.ts";
import { ACTION_WORDS, ruleInWords } from "./explain.ts";
import type { Layers } from "./layers.ts";
import { decidePart } from "./parts/decide-parts.ts";
import { type PartAccess, type PartModes, splitPartName, wholePart } from "./parts/part.ts";
import type { FieldAccess, FieldSettings, ModelAccess } from "./policy.ts";
import type { PolicyFile } from "./policy-file.ts";
import { whyBarred } from "./why-barred.ts";

type Surroundings = Omit<ModelAccess, "fields">;
type ReadDecision = Pick<PartAccess, "action" | "rule" | "why">;

const NO_MODES: PartModes = { modes: undefined, hasModesInside: false, at: () => NO_MODES };

/** `decided` holds the model's earlier fields, and so every column that a computed field reads. */
export function decideField(
  file: PolicyFile,
  layers: Layers<ModelRule>,
  access: Surroundings,
  settings: FieldSettings,
  decided: ReadonlyMap<string, FieldAccess>,
): FieldAccess {
  const { column, modes } = settings;
  const role = access.role.name;
  const fields = layers.within("fields");
  const entries = fields.named(column.name);
  const asWritten = decideAction(file, layers, role, column);
  const isNamed = fields.exactly(column.name).get("action") !== undefined;
  const read = isNamed ? asWritten : withUnreadableInputs(asWritten, role, settings, decided);
  const inside = (settings.parts && column.privileges.select ? fields.each() : []).flatMap(([name]) => {
    const part = splitPartName(access.model.columns, name);
    return part?.column === column ? [{ path: part.path, entry: fields.exactly(name) }] : [];
  });
  const whole = decidePart(
    { file, role, entries: inside, modes: settings.parts ?? NO_MODES },
    {
      ...read,
      maskPattern: read.action === "mask" ? entries.get("mask_pattern")?.value : undefined,
      writable: entries.get("writable"),
      reveal: entries.get("reveal")?.value,
      reads: { load: appearsIn("load", modes), create_result: appearsIn("create_result", modes) },
      barred: {
        create: whyBarred("create", layers, access, settings),
        update: whyBarred("update", layers, access, settings),
      },
    },
  );
  const { action, maskPattern, reveal, rule, why, views, unwritable, mixedBy } = whole;
  return {
    name: column.name,
    column,
    settings,
    action: mixedBy ? "partial" : action,
    parts: mixedBy && { whole, named: inside.map(({ path }) => path) },
    rule,
    why,
    maskPattern,
    lookup:
      (action === "mask" || action === "hash") &&
      !mixedBy &&
      !settings.computed &&
      entries.get("lookup")?.value === true,
    reveal,
    views,
    unwritable,
    required: layers.within("write_policy").get("required_fields")?.value.includes(column.name) ?? false,
  };
}

/** A computed field gives away what it reads, so "*" grants it only to a role that reads all of that in clear. */
function withUnreadableInputs(
  read: ReadDecision,
  role: string,
  { computed }: FieldSettings,
  decided: ReadonlyMap<string, FieldAccess>,
): ReadDecision {
  const parts = computed?.reads.flatMap(({ name }) => decided.get(name) ?? []).map(wholePart);
  const kept = parts?.find(({ action, mixedBy }) => action !== "allow" || mixedBy === "actions");
  if (!kept || read.action === "deny") return read;
  const why = `The ${role} role can't see this field, which is computed from one that it does not read in clear.`;
  return { action: "deny", rule: kept.rule, why };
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
