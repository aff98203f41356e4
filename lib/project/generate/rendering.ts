import { type AccessMode, appearsIn, VIEW_KINDS, type ViewKind } from "../../views/access-modes.ts";

export type Views = Record<ViewKind, boolean>;

/** How to write a schema out: as the model, or as one view of it. */
export interface Rendering {
  /** Whether protected values are in the form that the role reads, or the one that it writes. */
  side: "read" | "write";
  /** The source of a field or a part that is in these views, or undefined to leave it out. */
  member(source: string, views: Views): string | undefined;
}

export const WRAPPERS = {
  read_only: "readOnly",
  write_only: "writeOnly",
  read_only_on_creation: "readOnlyOnCreation",
  write_only_on_creation: "writeOnlyOnCreation",
  hidden: "hidden",
} as const;

export const AS_MODEL: Rendering = {
  side: "read",
  member: (source, views) =>
    coveringModes(views).reduce(
      (inner, mode) => (mode === "read_and_write" ? inner : `${WRAPPERS[mode]}(${inner})`),
      source,
    ),
};

/** What the API gives or takes. */
export function asServed(kind: ViewKind): Rendering {
  const side = kind === "load" || kind === "create_result" ? "read" : "write";
  return { side, member: (source, views) => (views[kind] ? source : undefined) };
}

/** What `view(model, kind)` gives. A role can have less, such as a field that it may update but not create. */
export function asDerived(kind: ViewKind): Rendering {
  return { side: "read", member: (source, views) => (appearsIn(kind, coveringModes(views)) ? source : undefined) };
}

function coveringModes(views: Views): AccessMode[] {
  if (views.load && views.update) return ["read_and_write"];
  if (!VIEW_KINDS.some((kind) => views[kind])) return ["hidden"];
  const modes: AccessMode[] = [];
  if (views.create_result) modes.push(views.load ? "read_only" : "read_only_on_creation");
  if (views.update || views.create) modes.push(views.update ? "write_only" : "write_only_on_creation");
  return modes;
}
