import { isExactNumber, isJsonObject } from "../json.ts";
import { DefinitionError } from "./definition-error.ts";

/** Everything that the samples hold at one place. */
export interface Outline {
  scalars: Set<"string" | "number" | "boolean" | "null">;
  /** How many values were seen here, and how many were objects: a field seen less often than that is optional. */
  count: number;
  objectCount: number;
  fields: Map<string, Outline>;
  items?: Outline;
}

export function emptyOutline(): Outline {
  return { scalars: new Set(), count: 0, objectCount: 0, fields: new Map() };
}

export function addSample(outline: Outline, value: unknown, path: string[], parents: readonly unknown[]): void {
  if (parents.includes(value)) throw new DefinitionError(path, "The sample contains itself.");
  outline.count++;
  if (value === null) outline.scalars.add("null");
  else if (typeof value === "string") outline.scalars.add("string");
  else if (typeof value === "boolean") outline.scalars.add("boolean");
  else if (Number.isFinite(value) || isExactNumber(value)) outline.scalars.add("number");
  else if (Array.isArray(value)) {
    outline.items ??= emptyOutline();
    for (const item of value) addSample(outline.items, item, path, [...parents, value]);
  } else if (isJsonObject(value)) {
    outline.objectCount++;
    for (const [key, child] of Object.entries(value)) {
      if (key === "__proto__") throw new DefinitionError([...path, key], "Zod drops a key with this name.");
      const field = outline.fields.get(key) ?? emptyOutline();
      outline.fields.set(key, field);
      if (child !== undefined) addSample(field, child, [...path, key], [...parents, value]);
    }
  } else throw new DefinitionError(path, "The sample holds a value that is not JSON.");
}

/** Dotted paths pass through lists as if they were their items. */
export function pathsOf(outline: Outline): string[] {
  const own = [...outline.fields].flatMap(([key, field]) => [key, ...pathsOf(field).map((path) => `${key}.${path}`)]);
  return outline.items ? [...own, ...pathsOf(outline.items)] : own;
}
