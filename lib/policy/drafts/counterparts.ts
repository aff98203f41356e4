// A draft may give any name to any table, so nothing in it is ever matched with the present policy by name.
import type { Model, Policy, Relation } from "../policy.ts";
import { remembered } from "../remembered.ts";

const modelsByTable = remembered(
  ({ models }: Policy) => new Map([...models.values()].map((model) => [model.table, model])),
);

/** The model of `policy` over the same table. Both policies must have been loaded from one catalogue. */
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
