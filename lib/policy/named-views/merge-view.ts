import type { Model } from "../policy.ts";
import { type NamedView, type ViewDefinition, WHOLE_VIEW } from "./named-view.ts";

/** A view starts from its parent's fields and relations, adds those that it includes, and drops what it excludes. */
export function mergeView(model: Model, name: string, definition: ViewDefinition, parent?: NamedView): NamedView {
  const { includeFields, excludeFields = [], includeRelations } = definition;
  const inherited = parent?.fields ?? (includeFields ? [] : [...model.fieldSettings.keys()]);
  const added = relationEntries(includeRelations).map(({ relation, view }): [string, string | undefined] => {
    if (view === undefined) return [relation, parent?.relations?.get(relation)];
    return [relation, view === WHOLE_VIEW ? undefined : view];
  });
  return {
    name,
    model,
    fields: [...new Set([...inherited, ...(includeFields ?? [])])].filter((field) => !excludeFields.includes(field)),
    namedFields: new Set([...(parent?.namedFields ?? []), ...(includeFields ?? [])]),
    relations: includeRelations ? new Map([...(parent ? relationsIn(parent) : []), ...added]) : parent?.relations,
    relationDepth: definition.relationDepth ?? parent?.relationDepth,
    redact: definition.redact ?? parent?.redact ?? true,
  };
}

/** The relations that a view follows. One that sets a depth and lists none follows them all. */
export function relationsIn({ model, relations, relationDepth }: NamedView): ReadonlyMap<string, string | undefined> {
  return relations ?? new Map(relationDepth ? [...model.relations.keys()].map((name) => [name, undefined]) : []);
}

interface RelationEntry {
  relation: string;
  view: string | undefined;
  /** Its index or key in `includeRelations`. */
  at: number | string;
}

export function relationEntries(relations: ViewDefinition["includeRelations"] = []): RelationEntry[] {
  if (Array.isArray(relations)) return relations.map((relation, at) => ({ relation, view: undefined, at }));
  return Object.entries(relations).map(([relation, view]) => ({ relation, view: view ?? undefined, at: relation }));
}
