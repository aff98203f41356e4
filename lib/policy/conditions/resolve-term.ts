import { noSuchColumn } from "../build-models.ts";
import { didYouMean } from "../nearest-name.ts";
import type { Model, Relation } from "../policy.ts";
import type { Term } from "./condition.ts";
import { ConditionError, type Operand } from "./syntax.ts";

export const LONGEST_PATH = 4;

/** Looks an operand's names up in the model. */
export function resolveTerm(model: Model, operand: Operand): Term {
  if (operand.kind !== "name") {
    const { at: _at, ...value } = operand;
    return value;
  }
  const fail = (message: string): ConditionError => new ConditionError(operand.at, message);
  if (operand.path.length > LONGEST_PATH + 1) throw fail(`A path may pass through at most ${LONGEST_PATH} relations.`);

  const via: Relation[] = [];
  let holder = model;
  for (const name of operand.path.slice(0, -1)) {
    const relation = holder.relations.get(name);
    if (!relation) throw fail(noSuchRelation(holder, name));
    if (relation.kind === "to_many") throw fail(`"${name}" leads to many rows. A path follows only to-one relations.`);
    via.push(relation);
    holder = relation.target;
  }
  const name = operand.path.at(-1) ?? "";
  const column = holder.columns.get(name);
  if (!column) throw fail(whyNoColumn(holder, name, via.length > 0));

  const read = [column, ...via.flatMap(({ columns }) => columns.flatMap(({ local, target }) => [local, target]))];
  const unreadable = read.find(({ privileges }) => !privileges.select);
  if (unreadable) throw fail(`Louver's database account can't read "${unreadable.name}".`);
  return { kind: "column", via, column };
}

function noSuchRelation(model: Model, name: string): string {
  if (model.columns.has(name)) return `"${name}" is a column, and a condition can't look inside one.`;
  return `"${model.name}" has no relation "${name}".${didYouMean(name, [...model.relations.keys(), "principal"])}`;
}

function whyNoColumn(model: Model, name: string, isInPath: boolean): string {
  if (model.fieldSettings.has(name)) return `"${name}" is computed, so the database can't test it.`;
  if (model.relations.has(name)) return `"${name}" is a relation. Name one of its columns, as in ${name}.<column>.`;
  return `${noSuchColumn(model.name, name, model.columns.keys())}${isInPath ? "" : " Text goes in single quotes."}`;
}
