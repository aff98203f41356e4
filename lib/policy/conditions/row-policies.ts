import type { ModelRule } from "../document.ts";
import type { Layers } from "../layers.ts";
import type { Model, RowPolicy } from "../policy.ts";
import type { Path, PolicyFile } from "../policy-file.ts";
import { checkCondition } from "./check-condition.ts";
import { ConditionError } from "./syntax.ts";

interface Merged {
  name: string;
  description?: string;
  bypass?: boolean;
  condition?: string | null;
  /** The entry that gave the condition, or else the strongest one. */
  path: Path;
}

/** The row policies that bind a role on a model, in the order of their names. Loading has checked them. */
export function decideRowPolicies(file: PolicyFile, layers: Layers<ModelRule>, model: Model): RowPolicy[] {
  return mergeByName(layers).flatMap(({ name, description, bypass = false, condition: text, path }) => {
    if (text === null) return [];
    const rule = { path: [...path.slice(0, -1), name].join("."), line: file.ruleAt(path).line };
    return [{ name, description, bypass, text: text ?? "", condition: checkCondition(model, text ?? ""), rule }];
  });
}

export function checkRowPolicies(file: PolicyFile, layers: Layers<ModelRule>, model: Model): void {
  const merged = mergeByName(layers);
  for (const { name, condition, path } of merged) {
    if (condition === undefined) file.fault(path, `The row policy "${name}" needs a condition.`);
    if (typeof condition !== "string") continue;
    try {
      checkCondition(model, condition);
    } catch (error) {
      if (!(error instanceof ConditionError)) throw error;
      const remedy = path[3] === model.name ? "" : ` Give "${model.name}" its own "${name}", or "condition: null".`;
      file.fault([...path, "condition"], `${placeIn(condition, error.at)}: ${error.message}${remedy}`);
    }
  }
}

export function checkNamesAreDistinct(file: PolicyFile, path: Path, { row_policies: entries = [] }: ModelRule): void {
  for (const [index, { name }] of entries.entries()) {
    if (entries.findIndex((entry) => entry.name === name) === index) continue;
    file.fault([...path, "row_policies", index], `Two row policies are named "${name}".`);
  }
}

export function mergeByName(layers: Layers<ModelRule>): Merged[] {
  const merged = new Map<string, Merged>();
  for (const { value: entries, path } of layers.within("row_policies").all().toReversed()) {
    for (const [index, entry] of entries.entries()) {
      const weaker = merged.get(entry.name);
      const keepsCondition = entry.condition === undefined && weaker?.condition !== undefined;
      merged.set(entry.name, { ...weaker, ...entry, path: keepsCondition ? weaker.path : [...path, index] });
    }
  }
  return [...merged.values()].sort((left, right) => (left.name < right.name ? -1 : 1));
}

function placeIn(condition: string, at: number): string {
  const rest = condition
    .slice(at, at + 24)
    .replace(/\s+/g, " ")
    .trim();
  return rest === "" ? "At the condition's end" : `At character ${at + 1} of the condition (${rest})`;
}
