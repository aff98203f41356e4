import { createHash } from "node:crypto";
import { getOwn } from "../../views/json.ts";
import type { Catalogue } from "../catalogue.ts";
import type { Model, Policy } from "../policy.ts";

/** The names that a model had while its rules fitted. Against them, a renamed column or table can be told from a new one. */
export interface ModelOutline {
  table: string;
  columns: string[];
  /** The columns that a rule can reach into. */
  json: string[];
  relations: string[];
}

/** What a policy is known to have fitted. */
export interface Outline {
  /** The `schemaDigest` of the last catalogue that all of it fitted. */
  fitted: string;
  models: Record<string, ModelOutline>;
}

export function schemaDigest(catalogue: Catalogue): string {
  // A specimen follows the rows, not the schema.
  const text = JSON.stringify(catalogue, (key, value: unknown) => (key === "specimen" ? undefined : value));
  return createHash("sha256").update(text).digest("hex").slice(0, 32);
}

export function outlineOfModel({ table, relations }: Model): ModelOutline {
  return {
    table: JSON.stringify([table.schema, table.name]),
    columns: table.columns.map(({ name }) => name),
    json: table.columns.filter(({ type }) => type.kind === "json").map(({ name }) => name),
    relations: [...relations.keys()],
  };
}

/** A closed model keeps the names that it had, until it opens again. */
export function nextOutline({ models, closed, misfits }: Policy, digest: string, last?: Outline): Outline {
  const open = [...models.values()].filter(({ name }) => !closed.has(name));
  const kept = [...closed].flatMap((name): [string, ModelOutline][] => {
    const outline = last && getOwn(last.models, name);
    return outline ? [[name, outline]] : [];
  });
  return {
    fitted: last && misfits.length > 0 ? last.fitted : digest,
    models: Object.fromEntries([...open.map((model) => [model.name, outlineOfModel(model)]), ...kept]),
  };
}
