import type { ForeignKey, TableName } from "./catalogue.ts";
import { didYouMean } from "./nearest-name.ts";
import type { Model, Relation } from "./policy.ts";
import type { PolicyFile } from "./policy-file.ts";

interface Candidate {
  relation: Relation;
  /** The name to use when `relation.name` clashes. */
  longName: string;
}

const ID_SUFFIX = /(?<=.)(_id|_ID|Id)$/;

/** Gives each model its relations, from the foreign keys in both directions. */
export function linkRelations(file: PolicyFile, models: Map<string, Model>): Map<string, Model> {
  const byTable = new Map([...models.values()].map((model) => [tableId(model.table), model]));
  const candidates = new Map([...models.values()].map((model): [Model, Candidate[]] => [model, []]));
  for (const model of models.values()) {
    for (const foreignKey of model.table.foreignKeys) {
      const target = byTable.get(tableId(foreignKey.target));
      const columns = target && columnPairs(model, target, foreignKey);
      if (!target || !columns) continue;
      const name = toOneName(foreignKey, target);
      candidates.get(model)?.push({
        relation: { name, kind: "to_one", target, columns, foreignKey },
        longName: `${name}_${target.name}`,
      });
      const reversed = columns.map((pair) => ({ local: pair.target, target: pair.local }));
      candidates.get(target)?.push({
        relation: { name: model.name, kind: "to_many", target: model, columns: reversed, foreignKey },
        longName: `${model.name}_by_${name}`,
      });
    }
  }
  for (const [model, own] of candidates) model.relations = renamed(file, model, uniquelyNamed(model, own));
  return models;
}

function tableId({ schema, name }: TableName): string {
  return JSON.stringify([schema, name]);
}

function columnPairs(model: Model, targetModel: Model, foreignKey: ForeignKey): Relation["columns"] | undefined {
  const pairs = foreignKey.columns.flatMap((name, index) => {
    const local = model.columns.get(name);
    const target = targetModel.columns.get(foreignKey.targetColumns[index] ?? "");
    return local && target ? [{ local, target }] : [];
  });
  return pairs.length === foreignKey.columns.length ? pairs : undefined;
}

function toOneName({ columns }: ForeignKey, target: Model): string {
  const last = columns.at(-1) ?? "";
  return columns.length === 1 || ID_SUFFIX.test(last) ? last.replace(ID_SUFFIX, "") : target.name;
}

/** Every party to a clash takes its long name, so that a name never depends on the catalogue's order. */
function uniquelyNamed(model: Model, candidates: Candidate[]): Map<string, Relation> {
  const counts = new Map<string, number>();
  for (const { relation } of candidates) counts.set(relation.name, (counts.get(relation.name) ?? 0) + 1);
  const sortKey = ({ relation, longName }: Candidate): string =>
    [relation.kind === "to_one" ? 0 : 1, longName, ...relation.foreignKey.columns].join("\n");

  const relations = new Map<string, Relation>();
  for (const { relation, longName } of candidates.toSorted((left, right) =>
    sortKey(left) < sortKey(right) ? -1 : 1,
  )) {
    const base = counts.get(relation.name) === 1 && !model.columns.has(relation.name) ? relation.name : longName;
    let name = base;
    for (let suffix = 2; relations.has(name) || model.columns.has(name); suffix += 1) name = `${base}_${suffix}`;
    relations.set(name, { ...relation, name });
  }
  return relations;
}

function renamed(file: PolicyFile, model: Model, relations: Map<string, Relation>): Map<string, Relation> {
  const renames = file.document.models?.get(model.name)?.relations;
  if (!renames) return relations;
  const all = [...relations.values()].map((relation) => ({
    ...relation,
    name: renames.get(relation.name)?.name ?? relation.name,
  }));
  for (const [oldName, { name }] of renames) {
    const path = ["models", model.name, "relations", oldName];
    if (!relations.has(oldName)) {
      file.fault(path, `"${model.name}" has no relation "${oldName}".${didYouMean(oldName, relations.keys())}`);
    } else if (model.columns.has(name) || all.filter((relation) => relation.name === name).length > 1) {
      file.fault(path, `"${model.name}" already has a column or a relation named "${name}".`);
    }
  }
  return new Map(all.map((relation) => [relation.name, relation]));
}
