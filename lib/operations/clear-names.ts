import { EXCEPTED, OTHER_PARTS } from "../audit/fields-seen.ts";
import type { PartAccess } from "../policy/parts/part.ts";
import type { FieldAccess } from "../policy/policy.ts";
import { remembered } from "../policy/remembered.ts";

const UNNAMED_KEY = "\0";

/** What a role gets of a field in clear, as `fields_read` holds it: its name, dotted paths into it, or nothing. */
export function clearNames(field: FieldAccess): string[] {
  return field.action === "allow" ? [field.name] : clearParts(field);
}

const clearParts = remembered(({ name, parts }: FieldAccess): string[] =>
  parts ? clearPaths(name, parts.whole, parts.named) : [],
);

function clearPaths(name: string, part: PartAccess, named: string[][]): string[] {
  const isClear = ({ action, views }: PartAccess): boolean => action === "allow" && views.load;
  if (part.mixedBy !== "actions") return isClear(part) ? [name] : [];
  const keys = new Set(named.flatMap(([key]) => (key === undefined || key === OTHER_PARTS ? [] : key)));
  const areOthersClear = isClear(part.at(UNNAMED_KEY));
  const inside = [...keys].flatMap((key) => {
    const path = `${name}.${key}`;
    const below = named.filter(([first]) => first === key).map((steps) => steps.slice(1));
    const clear = clearPaths(path, part.at(key), below);
    return areOthersClear && !clear.includes(path) ? [...clear, EXCEPTED + path] : clear;
  });
  return areOthersClear ? [`${name}.${OTHER_PARTS}`, ...inside] : inside;
}
