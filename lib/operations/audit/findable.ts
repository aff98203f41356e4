import type { RecordFilter } from "../../audit/record-filter.ts";
import { type Grant, isReadInClear } from "../../policy/grant.ts";
import type { Model, Relation } from "../../policy/policy.ts";
import type { RunContext } from "../context.ts";
import { findGrant } from "../grant.ts";

/** In which records this reader may find a row of `target` without learning of a value that they can't read. */
export function findableBy(context: RunContext, target: Model): Pick<RecordFilter, "askable" | "unlinked"> {
  const grants = new Map<string, Grant>();
  for (const name of context.policy.models.keys()) {
    const grant = findGrant(context, name);
    if (grant) grants.set(name, grant);
  }
  const reads = (model: Model, name: string): boolean => isReadInClear(grants.get(model.name)?.fields.get(name));
  // That one row led to another gives away the column that refers, though not the key that it refers to.
  const isHidden = (from: Model, { kind, target: to, columns }: Relation): boolean =>
    !columns.every((pair) => (kind === "to_one" ? reads(from, pair.local.name) : reads(to, pair.target.name)));
  const linksToTarget = (from: Model): Relation[] =>
    [...from.relations.values()].filter((relation) => relation.target.name === target.name);
  const hidesPath = (from: Model, first: Relation): boolean => {
    const via = first.target;
    if (via.name === target.name) return isHidden(from, first);
    // A model that the reader can't reach at all tells them nothing of its rows.
    if (!grants.has(via.name)) return false;
    return linksToTarget(via).some((second) => isHidden(from, first) || isHidden(via, second));
  };

  const models = [...grants.values()].map(({ model }) => model);
  return {
    askable: Object.fromEntries(
      models.map((model) => [model.name, [...model.fieldSettings.keys()].filter((name) => reads(model, name))]),
    ),
    unlinked: models
      .filter((model) => [...model.relations.values()].some((relation) => hidesPath(model, relation)))
      .map(({ name }) => name),
  };
}
