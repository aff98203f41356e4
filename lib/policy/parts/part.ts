// The parts of a JSON value, such as `address.street`. A path passes through lists, and "*" in it stands for any key.
import type { AccessMode, ViewKind } from "../../views/access-modes.ts";
import type { FieldAction, RevealPermission } from "../../views/field.ts";
import type { Column } from "../catalogue.ts";
import type { FieldAccess, Rule } from "../policy.ts";

/** A part's access modes, which are the same for every role. */
export interface PartModes {
  modes: AccessMode[] | undefined;
  hasModesInside: boolean;
  at(key: string): PartModes;
}

/** What one role may do with a part, and with all inside it that has no rule of its own. */
export interface PartAccess {
  action: FieldAction;
  maskPattern: string | undefined;
  /** How it may be seen in clear, as a whole. */
  reveal?: RevealPermission;
  rule: Rule;
  why: string;
  views: Record<ViewKind, boolean>;
  unwritable: Partial<Record<"create" | "update", string>>;
  /** Why it can't be taken as a whole: something inside has another action, or else only other modes. */
  mixedBy: "actions" | "modes" | undefined;
  at(key: string): PartAccess;
}

/** A field as the outermost part of its value. */
export function wholePart(field: FieldAccess): PartAccess {
  if (field.parts) return field.parts.whole;
  const { maskPattern, reveal, rule, why, views, unwritable } = field;
  const action = field.action === "partial" ? "deny" : field.action;
  const part: PartAccess = {
    action,
    maskPattern,
    reveal,
    rule,
    why,
    views,
    unwritable,
    mixedBy: undefined,
    at: () => part,
  };
  return part;
}

export function partAt(part: PartAccess, path: string[]): PartAccess {
  return path.reduce((outer, key) => outer.at(key), part);
}

/** Whether the role may know of it. A denied part stays as a frame around whatever is allowed inside it. */
export function partExists({ action, mixedBy, views }: PartAccess): boolean {
  return (action !== "deny" || mixedBy === "actions") && Object.values(views).includes(true);
}

/** The JSON column and the path that a dotted name stands for. A column of that very name comes first. */
export function splitPartName(
  columns: ReadonlyMap<string, Column>,
  name: string,
): { column: Column; path: string[] } | undefined {
  if (columns.has(name)) return undefined;
  for (let dot = name.lastIndexOf("."); dot > 0; dot = name.lastIndexOf(".", dot - 1)) {
    const column = columns.get(name.slice(0, dot));
    const path = name.slice(dot + 1).split(".");
    if (column?.type.kind === "json" && !path.includes("")) return { column, path };
  }
  return undefined;
}

export interface PathEntry<Entry> {
  path: string[];
  entry: Entry;
}

/** The entries that apply under a key, with the rest of their paths. Those that name it come before "*". */
export function entriesUnder<Entry>(entries: PathEntry<Entry>[], key: string): PathEntry<Entry>[] {
  return [...new Set([key, "*"])].flatMap((step) =>
    entries.flatMap(({ path, entry }) => (path[0] === step ? [{ path: path.slice(1), entry }] : [])),
  );
}
