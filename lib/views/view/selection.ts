import type { z } from "zod";
import { ACCESS_MODES, type AccessMode, VIEW_KINDS, VIEW_MODES, type ViewKind } from "../access-modes.ts";
import { accessModesOf } from "../field-modes.ts";
import type { Gaps } from "../gaps.ts";
import { getOwn } from "../json.ts";

/** One of the four kinds, or the modes of a custom view. */
export type ViewChoice = ViewKind | { modes: readonly AccessMode[] };

/** Which fields a view holds. Equal choices give the same object, which keeps their derived schemas. */
export interface Selection {
  /** A write view refuses what it does not hold wherever the model is strict. Any other view strips it. */
  isWrite: boolean;
  drops: (field: z.core.SomeType) => boolean;
  /** A computed field is read-only unless its schema is marked. */
  computes: (schema: z.core.SomeType) => boolean;
  derived: WeakMap<z.core.SomeType, z.ZodType>;
}

const selections = new Map<string, Selection>();

export function selectionOf(choice: ViewChoice): Selection {
  const modes = modesOf(choice);
  const key = modes.join();
  const holdsAny = (wanted: AccessMode[]): boolean => wanted.some((mode) => modes.includes(mode));
  const isRead = holdsAny(["read_only", "read_only_on_creation"]);
  const selection = selections.get(key) ?? {
    isWrite: !isRead && holdsAny(["write_only", "write_only_on_creation"]),
    drops: (field) => !holdsAny(accessModesOf(field) ?? ["read_and_write"]),
    computes: (schema) => isRead && holdsAny(accessModesOf(schema) ?? ["read_only"]),
    derived: new WeakMap(),
  };
  selections.set(key, selection);
  return selection;
}

export function droppedFrom(models: z.ZodType[], selection: Selection): Gaps {
  return {
    kind: "dropped",
    models,
    allows: (_key, fields) => fields.some(selection.drops),
    inside: (_key, fields) => droppedFrom(fields, selection),
  };
}

function modesOf(choice: ViewChoice): AccessMode[] {
  const modes = typeof choice === "string" ? getOwn<readonly AccessMode[]>(VIEW_MODES, choice) : choice?.modes;
  if (!Array.isArray(modes) || modes.length === 0) {
    const known = VIEW_KINDS.join(", ");
    throw new Error(
      `Unknown view ${JSON.stringify(choice)}. Use one of ${known}, or { modes } with at least one mode.`,
    );
  }
  for (const mode of modes) {
    if (!ACCESS_MODES.includes(mode)) throw new Error(`Unknown access mode "${mode}". Use ${ACCESS_MODES.join(", ")}.`);
  }
  return ACCESS_MODES.filter((mode) => modes.includes(mode));
}
