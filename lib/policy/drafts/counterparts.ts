// A draft may give any name to any table, so nothing in it is ever matched with the present policy by name.
import type { Model, Policy, Relation } from "../policy.ts";
import { remembered } from "../remembered.ts";

const modelsByTable = remembered(
  ({ models }: Policy) => new Map([...models.values()].map((model) => [model.table, model])),
);

/** Whether both were loaded from one reading of the catalogue, as `modelIn` and `relationIn` require. */
export function sharesTables(policy: Policy, other: Policy): boolean {
  return [...policy.models.values()].every(({ table }) => modelsByTable(other).has(table));
}

/** The model of `policy` over the same table. */
export function modelIn(policy: Policy, { table }: Model): Model {
  const model = modelsByTable(policy).get(table);
  if (!model) throw new Error(`The policy has no model over the table "${table.name}".`);
  return model;
}

/** The relation of `policy` that follows the same foreign key, in the same direction. */
export function relationIn(policy: Policy, from: Model, { foreignKey, kind, name }: Relation): Relation {
  const relations = [...modelIn(policy, from).relations.values()];
  const relation = relations.find((other) => other.foreignKey === foreignKey && other.kind === kind);
  if (!relation) throw new Error(`The policy has no relation like "${name}" of "${from.name}".`);
  return relation;
}
