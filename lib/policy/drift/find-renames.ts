// What was renamed has left its rules behind, and would fall to "*". No catalogue tells a rename from a drop and an add.

import { getOwn } from "../../views/json.ts";
import type { Misfit } from "../../wire/policy-history.ts";
import type { Model } from "../policy.ts";
import type { PolicyFile } from "../policy-file.ts";
import { type ModelOutline, type Outline, outlineOfModel } from "./outline.ts";
import { type SharedName, sharedNames } from "./shared-names.ts";

type Outlines = ReadonlyMap<string, ModelOutline>;

/** The misfits that only a comparison with the earlier schema shows. `found` are those that the checks showed. */
export function findRenames(
  file: PolicyFile,
  models: ReadonlyMap<string, Model>,
  last: Outline,
  found: Misfit[],
): Misfit[] {
  const present: Outlines = new Map([...models].map(([name, model]) => [name, outlineOfModel(model)]));
  const shared = sharedNames(file);
  const inModels = Object.entries(last.models).flatMap(([model, before]) =>
    lostRules(file, shared, present, model, before),
  );
  const lostTable = [...found, ...inModels].find(({ model }) => {
    const before = getOwn(last.models, model);
    return before !== undefined && before.table !== present.get(model)?.table;
  });
  if (!lostTable) return inModels;

  const message = `This table is new, and may be "${lostTable.model}" under another name.`;
  const added = [...present.keys()].filter((model) => !getOwn(last.models, model));
  return [...inModels, ...added.map((model) => ({ model, line: null, message }))];
}

function lostRules(
  file: PolicyFile,
  shared: SharedName[],
  present: Outlines,
  model: string,
  before: ModelOutline,
): Misfit[] {
  const now = present.get(model);
  if (now && now.table !== before.table)
    return [{ model, line: null, message: `The name "${model}" has passed to another table.` }];
  const hasNewNames = now
    ? (["columns", "relations"] as const).some((kind) => now[kind].some((name) => !before[kind].includes(name)))
    : false;
  return shared.flatMap(({ name, path }) => {
    if (!holds(model, before, name) || (now && holds(model, now, name))) return [];
    const isRetyped = now?.columns.some((column) => name.startsWith(`${column}.`));
    const isElsewhere = [...present].some(([other, outline]) => holds(other, outline, name));
    if (isElsewhere && !hasNewNames && !isRetyped) return [];
    return [file.misfitAt(model, path, `"${model}" has lost "${name}", which a rule for every model names.`)];
  });
}

function holds(model: string, { columns, json, relations }: ModelOutline, name: string): boolean {
  return (
    relations.includes(name) ||
    columns.some((column) => name === column || name === `${model}.${column}`) ||
    json.some((column) => name.startsWith(`${column}.`))
  );
}
