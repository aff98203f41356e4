import type { Tone } from "@/components/ui/tone";
import type { FieldAction } from "@/lib/views/field";
import type { WriteKind } from "@/lib/wire/models";
import type { ColumnDecision, Decision, FieldDecision, ModelPolicy, PolicyField, RolePolicy } from "@/lib/wire/policy";

/** One thing that can be chosen in the grid, to see the rule behind it. */
export interface GridEntry {
  /** Names the entry in the URL, with its role. */
  id: string;
  role: string | null;
  text: string;
  /** A field's action is drawn with its icon; `rule` is text from the file; `off` is a right that the role lacks. */
  look: FieldAction | "on" | "off" | "rule";
  notes: string[];
  decision: Decision;
  /** Further sentences, after the decision's own. */
  more: string[];
}

export interface GridRow {
  id: string;
  label: string;
  field?: PolicyField;
  /** A field's access modes, where the policy sets them. */
  modes?: GridEntry;
  /** One list for each role. It is empty where the row does not apply. */
  cells: GridEntry[][];
}

export interface GridSection {
  title: string;
  rows: GridRow[];
}

export const ACTION_LOOKS: Record<FieldAction, { word: string; tone: Tone }> = {
  allow: { word: "Visible", tone: "success" },
  mask: { word: "Masked", tone: "warning" },
  hash: { word: "Hashed", tone: "accent" },
  redact: { word: "Redacted", tone: "danger" },
  deny: { word: "Denied", tone: "neutral" },
};

const WRITES: [WriteKind, string][] = [
  ["create", "Create"],
  ["update", "Update"],
  ["delete", "Delete"],
];

type Entry = Omit<GridEntry, "role" | "notes" | "more"> & Partial<Pick<GridEntry, "notes" | "more">>;

export function gridSections(model: ModelPolicy): GridSection[] {
  const row = (id: string, label: string, entriesOf: (role: RolePolicy) => Entry[]): GridRow => ({
    id,
    label,
    cells: model.roles.map((role) =>
      entriesOf(role).map((entry) => ({ notes: [], more: [], ...entry, role: role.name })),
    ),
  });
  const modelRows = [
    row("read", "Read", ({ reach, access }) => [rightEntry("read", access !== null, reach)]),
    row("rows", "Rows", scopeEntries),
    ...WRITES.map(([kind, label]) => row(kind, label, (role) => writeEntries(kind, role))),
    row("auto_set", "Set by Louver", ({ access }) => access?.auto_set.map(autoSetEntry) ?? []),
  ];
  const fieldRows = model.fields.map((field, index) => ({
    ...row(`field:${field.name}`, field.label, ({ access }) => {
      const decision = access?.fields[index];
      return decision ? [fieldEntry(decision)] : [];
    }),
    field,
    modes: modesEntry(field),
  }));
  return [
    { title: "Records", rows: modelRows.filter(({ cells }) => cells.some((entries) => entries.length > 0)) },
    { title: "Fields", rows: fieldRows },
  ];
}

export function findEntry(sections: GridSection[], role: string | null, id: string | null): GridEntry | undefined {
  return sections
    .flatMap(({ rows }) => rows.flatMap(({ modes, cells }) => [...(modes ? [modes] : []), ...cells.flat()]))
    .find((entry) => entry.id === id && entry.role === role);
}

function rightEntry(id: string, isGranted: boolean, decision: Decision): Entry {
  return { id, decision, text: isGranted ? "Yes" : "No", look: isGranted ? "on" : "off" };
}

function scopeEntries({ name, access, reach }: RolePolicy): Entry[] {
  if (!access) return [];
  if (access.scopes.length === 0) {
    return [
      { id: "rows", text: "All", look: "on", decision: { ...reach, why: `No scope limits the ${name} role here.` } },
    ];
  }
  return access.scopes.map((scope) => ({
    id: `scope:${scope.field}`,
    text: scope.field,
    look: "rule",
    notes: [`= ${scope.value}`],
    decision: scope,
  }));
}

function writeEntries(kind: WriteKind, { access }: RolePolicy): Entry[] {
  if (!access) return [];
  const isAllowed = access.writes[kind].permission === "allow";
  const notes = isAllowed && access.require_reason ? ["with a reason"] : [];
  return [{ ...rightEntry(kind, isAllowed, access.writes[kind]), notes }];
}

function autoSetEntry(rule: ColumnDecision): Entry {
  return { id: `auto_set:${rule.field}`, text: rule.field, look: "rule", decision: rule };
}

function modesEntry({ name, modes, modes_rule }: PolicyField): GridEntry | undefined {
  const text = modes.map((mode) => mode.replaceAll("_", " ")).join(", ");
  return (
    modes_rule && { id: `modes:${name}`, role: null, text, look: "rule", notes: [], more: [], decision: modes_rule }
  );
}

function fieldEntry(field: FieldDecision): Entry {
  const base = { id: `field:${field.field}`, decision: field };
  if (field.action === "deny") return { ...base, text: ACTION_LOOKS.deny.word, look: "deny" };
  const { load, create_result, create, update } = field.views;
  // An access mode can keep a field out of every read, whatever its action. "Visible" would then mislead.
  const isRead = load || create_result;
  const facts: [applies: boolean, note: string | undefined, sentence: string | undefined][] = [
    [!isRead, undefined, "Its access mode keeps it out of every read."],
    [!load && create_result, "shown once", "It is shown only once, when the record is created."],
    [field.mask_pattern !== undefined, field.mask_pattern, `The mask is ${field.mask_pattern}.`],
    [field.lookup, "exact lookup", "A record can be found by its exact value."],
    [update, "writable", "The role can change it."],
    [!update && create, "set on create", "The role can set it when creating a record."],
    [!update, undefined, field.unwritable.update],
    [field.required && (create || update), "required", "It can't be left empty."],
  ];
  const applying = facts.filter(([applies]) => applies);
  return {
    ...base,
    text: isRead ? ACTION_LOOKS[field.action].word : "Never read",
    look: isRead ? field.action : "off",
    notes: applying.flatMap(([, note]) => note ?? []),
    more: applying.flatMap(([, , sentence]) => sentence ?? []),
  };
}
