import { appearsIn, type ViewKind } from "../../views/access-modes.ts";
import type { FieldRule } from "../document.ts";
import { ACTION_WORDS, ruleInWords } from "../explain.ts";
import type { Layers } from "../layers.ts";
import type { PolicyFile } from "../policy-file.ts";
import { entriesUnder, type PartAccess, type PartModes, type PathEntry } from "./part.ts";

/** What a part takes from the one around it. */
export interface Inherited extends Pick<PartAccess, "action" | "maskPattern" | "rule" | "why"> {
  writable: boolean | undefined;
  reveal: FieldRule["reveal"];
  /** The read views, and the bars to writing, that come from anything but the action. */
  reads: Record<"load" | "create_result", boolean>;
  barred: PartAccess["unwritable"];
}

export interface PartRules {
  file: PolicyFile;
  role: string;
  /** The role's entries for paths inside this part. */
  entries: PathEntry<Layers<FieldRule>>[];
  modes: PartModes;
}

export function decidePart(rules: PartRules, own: Inherited): PartAccess {
  const { action, maskPattern, rule, why, reads } = own;
  const mixedBy = whyMixed(rules, own);
  const isShown = action !== "deny" || mixedBy === "actions";
  const bar = mixedBy === "actions" ? undefined : barOfAction(rules.role, own);
  const unwritable = { create: own.barred.create ?? bar, update: own.barred.update ?? bar };
  const views: Record<ViewKind, boolean> = {
    load: isShown && reads.load,
    create_result: isShown && reads.create_result,
    create: unwritable.create === undefined,
    update: unwritable.update === undefined,
  };
  const at = (key: string): PartAccess => {
    const entries = entriesUnder(rules.entries, key);
    const inner = { ...rules, entries: entries.filter(({ path }) => path.length > 0), modes: rules.modes.at(key) };
    const named = entries.filter(({ path }) => path.length === 0).map(({ entry }) => entry);
    return decidePart(inner, withModes(inner.modes, withEntries(rules, named, own)));
  };
  const reveal = action !== "allow" && views.load && !mixedBy ? revealOfWhole(rules, own) : undefined;
  return { action, maskPattern, reveal, rule, why, views, unwritable, mixedBy, at };
}

/** Revealing a value shows all that is inside it, so the strictest rule there decides. */
function revealOfWhole(rules: PartRules, own: Inherited): PartAccess["reveal"] {
  const inside = rules.entries.map(({ entry }) => withEntries(rules, [entry], own));
  const permissions = [own, ...inside].map(({ reveal }) => reveal ?? "deny");
  if (permissions.includes("deny")) return undefined;
  return permissions.includes("require_approval") ? "require_approval" : "allow";
}

function whyMixed(rules: PartRules, own: Inherited): PartAccess["mixedBy"] {
  const differs = ({ entry }: PathEntry<Layers<FieldRule>>): boolean => {
    const inner = withEntries(rules, [entry], own);
    const isAsWritable =
      (barOfAction(rules.role, inner) === undefined) === (barOfAction(rules.role, own) === undefined);
    return inner.action !== own.action || inner.maskPattern !== own.maskPattern || !isAsWritable;
  };
  if (rules.entries.some(differs)) return "actions";
  return own.action === "allow" && rules.modes.hasModesInside ? "modes" : undefined;
}

function withEntries({ file, role }: PartRules, entries: Layers<FieldRule>[], outer: Inherited): Inherited {
  const found = entries.map((entry) => entry.get("action")).find((action) => action !== undefined);
  const setting = <Key extends "mask_pattern" | "writable" | "reveal">(key: Key): FieldRule[Key] =>
    entries.map((entry) => entry.get(key)?.value).find((value) => value !== undefined);
  const action = found?.value ?? outer.action;
  return {
    ...outer,
    action,
    maskPattern: action === "mask" ? (setting("mask_pattern") ?? outer.maskPattern) : undefined,
    writable: setting("writable") ?? (found && outer.writable ? undefined : outer.writable),
    reveal: setting("reveal") ?? (found ? undefined : outer.reveal),
    ...(found && {
      rule: file.ruleAt(found.path.slice(0, -1)),
      why: `The ${role} role ${ACTION_WORDS[action]}, by ${ruleInWords(role, found, "field")}.`,
    }),
  };
}

function withModes({ modes }: PartModes, outer: Inherited): Inherited {
  if (!modes) return outer;
  const bar = appearsIn("create", modes)
    ? "This field is set once, when the record is created."
    : "This field is read-only.";
  return {
    ...outer,
    reads: {
      load: outer.reads.load && appearsIn("load", modes),
      create_result: outer.reads.create_result && appearsIn("create_result", modes),
    },
    barred: {
      create: outer.barred.create ?? (appearsIn("create", modes) ? undefined : bar),
      update: outer.barred.update ?? (appearsIn("update", modes) ? undefined : bar),
    },
  };
}

function barOfAction(role: string, { action, why, writable }: Inherited): string | undefined {
  if (action === "deny") return why;
  if (writable === false) return `The ${role} role may not write this field.`;
  return action === "allow" || writable
    ? undefined
    : `The ${role} role can't change a value that it does not see in clear.`;
}
