import type { Model, Policy } from "../../../policy/policy.ts";
import { remembered } from "../../../policy/remembered.ts";
import { type FieldPath, fieldLabel, fieldName, namedPaths } from "../field-path.ts";

/** What a question is about: a model's records, or one of its fields. */
export interface Subject {
  model: Model;
  field?: FieldPath;
}

export interface NameIndex {
  /** Both by the `keyOf` of each name and label. */
  models: Map<string, Subject[]>;
  fields: Map<string, Required<Subject>[]>;
}

/** Makes `date_of_birth`, `dateOfBirth` and "Date of birth" one name. */
export function keyOf(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}*]+/gu, "") || name;
}

export function subjectName({ model, field }: Subject): string {
  return field ? `${model.name}.${fieldName(field)}` : model.name;
}

export const nameIndex = remembered((policy: Policy): NameIndex => {
  const index: NameIndex = { models: new Map(), fields: new Map() };
  const models = [...policy.models.values()].sort((left, right) => left.label.localeCompare(right.label, "en"));
  for (const model of models) {
    add(index.models, [model.name, model.label], { model });
    const wholes = [...model.fieldSettings.keys()].map((field): FieldPath => ({ field, path: [] }));
    for (const field of [...wholes, ...namedPaths(policy, model)])
      add(index.fields, [fieldName(field), fieldLabel(model, field), ...field.path.slice(-1)], { model, field });
  }
  return index;
});

function add<Entry>(entries: Map<string, Entry[]>, names: string[], entry: Entry): void {
  for (const key of new Set(names.map(keyOf))) {
    const known = entries.get(key);
    if (known) known.push(entry);
    else entries.set(key, [entry]);
  }
}
