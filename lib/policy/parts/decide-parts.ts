import { appearsIn, type ViewKind } from "../../views/access-modes.ts";
import type { FieldRule } from "../document.ts";
import { ACTION_WORDS, barOfModes, ruleInWords } from "../explain.ts";
import type { Found, Layers } from "../layers.ts";
import type { PolicyFile } from "../policy-file.ts";
import { entriesUnder, type PartAccess, type PartModes, type PathEntry } from "./part.ts";

/** What a part takes from the one around it. */
export interface Inherited extends Pick<PartAccess, "action" | "maskPattern" | "rule" | "why"> {
  writable: Found<boolean> | undefined;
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

const REVEALS_BY_EASE = ["deny", "require_approval", "allow"] as const;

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
  const strictest = REVEALS_BY_EASE[Math.min(...[own, ...inside].map(easeOf))];
  return strictest === "deny" ? undefined : strictest;
}

function easeOf({ reveal = "deny" }: Inherited): number {
  return REVEALS_BY_EASE.indexOf(reveal);
}

function whyMixed(rules: PartRules, own: Inherited): PartAccess["mixedBy"] {
  const differs = ({ entry }: PathEntry<Layers<FieldRule>>): boolean => {
    const inner = withEntries(rules, [entry], own);
    const isAsWritable =
      (barOfAction(rules.role, inner) === undefined) === (barOfAction(rules.role, own) === undefined);
    const revealsMore = own.action !== "allow" && own.action !== "deny" && easeOf(inner) > easeOf(own);
    return inner.action !== own.action || inner.maskPattern !== own.maskPattern || !isAsWritable || revealsMore;
  };
  if (rules.entries.some(differs)) return "actions";
  return own.action === "allow" && rules.modes.hasModesInside ? "modes" : undefined;
}

function withEntries({ file, role }: PartRules, entries: Layers<FieldRule>[], outer: Inherited): Inherited {
  const found = entries.map((entry) => entry.get("action")).find((action) => action !== undefined);
  const setting = <Key extends "mask_pattern" | "reveal">(key: Key): FieldRule[Key] =>
    entries.map((entry) => entry.get(key)?.value).find((value) => value !== undefined);
  const writable = entries.map((entry) => entry.get("writable")).find((flag) => flag !== undefined);
  const action = found?.value ?? outer.action;
  return {
    ...outer,
    action,
    maskPattern: action === "mask" ? (setting("mask_pattern") ?? outer.maskPattern) : undefined,
    writable: writable ?? (found && outer.writable?.value ? undefined : outer.writable),
    reveal: setting("reveal") ?? (found ? undefined : outer.reveal),
    ...(found && {
      rule: file.ruleAt(found.path.slice(0, -1)),
      why: `The ${role} role ${ACTION_WORDS[action]}, by ${ruleInWords(role, found, "field")}.`,
    }),
  };
}

function withModes({ modes }: PartModes, outer: Inherited): Inherited {
  if (!modes) return outer;
  const bar = barOfModes(modes);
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
  if (writable?.value === false)
    return `The ${role} role may not write this field, by ${ruleInWords(role, writable, "field")}.`;
  return action === "allow" || writable?.value
    ? undefined
    : `${why} It can't change a value that it does not see in clear, unless a rule makes the field writable.`;
}
