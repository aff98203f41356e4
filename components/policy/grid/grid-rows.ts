import type { WriteKind } from "@/lib/wire/models";
import type { ModelPolicy, RoleAccess, RolePolicy, WriteLimitKind } from "@/lib/wire/policy";
import { fieldEntry, modesEntry } from "./field-entries";
import { type Entry, type GridEntry, unsetEntry } from "./grid-entry";
import {
  autoSetEntries,
  budgetEntry,
  defaultViewEntries,
  relationEntries,
  rightEntry,
  rowEntries,
  writeEntry,
  writeLimitEntry,
} from "./model-entries";

export interface GridRow {
  id: string;
  label: string;
  /** Shown under the label. */
  detail?: string;
  /** Shown on hover. */
  title?: string;
  /** A field's access modes, where the policy sets them. */
  modes?: GridEntry;
  /** One list for each role, never empty. */
  cells: GridEntry[][];
}

export interface GridSection {
  title: string;
  rows: GridRow[];
}

type EntriesOf = (access: RoleAccess, role: string) => Entry[];

const WRITES: [WriteKind, string][] = [
  ["create", "Create"],
  ["update", "Update"],
  ["delete", "Delete"],
];

const WRITE_LIMITS: [kind: WriteLimitKind, label: string, unset: string, why: string][] = [
  ["require_reason", "Reason", "Optional", "No rule asks this role for a reason."],
  ["fields", "Writable fields", "Not narrowed", "No list narrows the fields that this role may write."],
  ["immutable_fields", "Immutable fields", "None", "No rule makes a field immutable for this role."],
  ["required_fields", "Required fields", "None", "No rule requires a field of this role."],
];

const BUDGET_LABELS: Record<string, string> = {
  max_rows: "Rows a request",
  max_include_depth: "Include depth",
  max_selected_fields: "Selected fields",
  statement_timeout_ms: "Statement time",
  max_complexity_score: "Complexity",
  rate_limit: "Requests a minute",
};

export function gridSections(model: ModelPolicy): GridSection[] {
  const { roles } = model;
  const view = (use: "list" | "detail", label: string): GridRow[] =>
    optionalRow(
      roles,
      label,
      unsetEntry(`view:${use}`, "Every field", "No rule gives this role a view here."),
      (access) => defaultViewEntries(use, access),
    );
  const records = [
    row(roles, "read", "Read", ({ reach, access }) => [rightEntry("read", access !== null, reach)]),
    accessRow(roles, "rows", "Rows", (access, role) => rowEntries(role, access)),
    accessRow(roles, "export", "Export", (access) => [rightEntry("export", access.export.allowed, access.export)]),
    ...view("list", "List view"),
    ...view("detail", "Record view"),
  ];
  const sections = [
    { title: "Records", rows: records },
    { title: "Writes", rows: writeRows(roles) },
    { title: "Fields", rows: fieldRows(model) },
    { title: "Relations", rows: relationRows(model) },
    { title: "Budget", rows: budgetRows(roles) },
  ];
  return sections.filter(({ rows }) => rows.length > 0);
}

export function findEntry(sections: GridSection[], role: string | null, id: string | null): GridEntry | undefined {
  return sections
    .flatMap(({ rows }) => rows.flatMap(({ modes, cells }) => [...(modes ? [modes] : []), ...cells.flat()]))
    .find((entry) => entry.id === id && (entry.role === role || entry.role === null));
}

function writeRows(roles: RolePolicy[]): GridRow[] {
  const nothingSet = unsetEntry("auto_set", "Nothing", "No rule has Louver fill in a field for this role.");
  return [
    ...WRITES.map(([kind, label]) => accessRow(roles, kind, label, (access) => [writeEntry(kind, access)])),
    ...WRITE_LIMITS.flatMap(([kind, label, text, why]) =>
      optionalRow(roles, label, unsetEntry(kind, text, why), (access) => [writeLimitEntry(kind, access) ?? []].flat()),
    ),
    ...optionalRow(roles, "Set by Louver", nothingSet, autoSetEntries),
  ];
}

function fieldRows({ fields, roles }: ModelPolicy): GridRow[] {
  return fields.map((field, at) => ({
    ...accessRow(roles, `field:${field.name}`, field.label, (access) =>
      access.fields.slice(at, at + 1).map(fieldEntry),
    ),
    title: `${field.name} ${field.type}`,
    modes: modesEntry(field),
  }));
}

function relationRows({ relations, roles }: ModelPolicy): GridRow[] {
  return relations.map(({ name, label, kind, target }, at) => {
    const id = `relation:${name}`;
    const entriesOf: EntriesOf = (access) =>
      access.relations.slice(at, at + 1).flatMap((one) => relationEntries(id, one));
    const detail = `${kind === "to_one" ? "to one of" : "to many"} ${target}`;
    return { ...accessRow(roles, id, label, entriesOf), title: name, detail };
  });
}

function budgetRows(roles: RolePolicy[]): GridRow[] {
  return (roles[0]?.budget ?? []).map(({ limit }, at) => ({
    ...row(roles, `budget:${limit}`, BUDGET_LABELS[limit] ?? limit, ({ budget }) =>
      budget.slice(at, at + 1).map(budgetEntry),
    ),
    title: limit,
  }));
}

/** Left out where the file sets it for no role. */
function optionalRow(roles: RolePolicy[], label: string, unset: Entry, entriesOf: EntriesOf): GridRow[] {
  if (!roles.some(({ name, access }) => access && entriesOf(access, name).length > 0)) return [];
  const orUnset: EntriesOf = (access, role) => {
    const entries = entriesOf(access, role);
    return entries.length > 0 ? entries : [unset];
  };
  return [accessRow(roles, unset.id, label, orUnset)];
}

/** For a role that can't open the model, the cell's rule is the one that shuts it out. */
function accessRow(roles: RolePolicy[], id: string, label: string, entriesOf: EntriesOf): GridRow {
  return row(roles, id, label, ({ name, access, reach }) =>
    access ? entriesOf(access, name) : [{ id, text: "No access", look: "void", decision: reach }],
  );
}

function row(roles: RolePolicy[], id: string, label: string, entriesOf: (role: RolePolicy) => Entry[]): GridRow {
  const cells = roles.map((role) =>
    entriesOf(role).map((entry) => ({ notes: [], more: [], ...entry, role: role.name })),
  );
  return { id, label, cells };
}
