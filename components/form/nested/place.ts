import type { FieldSpec, PartSpec } from "@/lib/views/field";
import { getOwn, isJsonObject, type JsonObject, type JsonValue, jsonEqual } from "@/lib/views/json";
import type { FormField } from "../draft/form-field";
import { kindOf, listAt, propertiesOf, type Shape, shapeOf } from "./shape";

/** `replace` is written but not seen in clear, and `omit` is neither shown nor written in this form. */
export type PlaceMode = "edit" | "replace" | "read" | "omit";

/** One place in a JSON column's value: what the model lets it hold, and what the role may do with it. */
export interface Place extends Shape {
  field: FormField;
  /** From the column's value, list indexes included. */
  path: string[];
  /** The same without the indexes, as a policy names it. */
  keys: string[];
  part: PartSpec | undefined;
  mode: PlaceMode;
  optional: boolean;
}

const DEEPEST_BLANK = 12;

export function rootPlace(field: FormField): Place {
  const root = field.spec.schema ?? {};
  const mode = field.mode === "read" ? "read" : "edit";
  return { ...shapeOf(root, root), field, path: [], keys: [], part: undefined, mode, optional: false };
}

export function keyPlace(parent: Place, variant: JsonObject, key: string): Place {
  const schema = getOwn(propertiesOf(variant), key) ?? variant.additionalProperties;
  const optional = !listAt(variant, "required").includes(key);
  return { ...childPlace(parent, schema, key, [...parent.keys, key]), optional };
}

export function itemPlace(parent: Place, variant: JsonObject, index: number): Place {
  return childPlace(parent, listAt(variant, "prefixItems")[index] ?? variant.items, String(index), parent.keys);
}

/** Whether an object takes keys of the operator's choosing. */
export function isRecord(variant: JsonObject): boolean {
  const { additionalProperties: others, properties } = variant;
  return properties === undefined ? others !== false : isJsonObject(others) && Object.keys(others).length > 0;
}

/** Whether a value is one that the server sent in place of a protected one. It may have moved within a list. */
export function isStandIn(place: Place, value: JsonValue | undefined, stored: JsonValue | undefined): boolean {
  if (!place.part || place.part.action === "allow" || value === undefined || value === null) return false;
  return valuesAt(stored, place.keys).some((sent) => jsonEqual(sent, value));
}

/** What a part holds when it is first added: the model's default, or as little as the model allows. */
export function blankValue(place: Place, variant?: JsonObject): JsonValue {
  if (!variant && place.notes.default !== undefined) return place.notes.default;
  const chosen = variant ?? place.variants[0];
  if (!chosen || place.path.length > DEEPEST_BLANK) return null;
  const inner = (child: Place): JsonValue =>
    child.nullable && child.notes.default === undefined ? null : blankValue(child);
  switch (kindOf(chosen)) {
    case "choice":
      return listAt(chosen, "enum")[0] ?? null;
    case "boolean":
      return false;
    case "array":
      return listAt(chosen, "prefixItems").map((_, index) => inner(itemPlace(place, chosen, index)));
    case "object":
      return Object.fromEntries(
        listAt(chosen, "required")
          .map((key) => [String(key), keyPlace(place, chosen, String(key))] as const)
          .filter(([, child]) => child.mode === "edit")
          .map(([key, child]) => [key, inner(child)]),
      );
    default:
      // For a number too: a made-up 0 could be saved without a thought.
      return "";
  }
}

function childPlace(parent: Place, schema: JsonValue | undefined, step: string, keys: string[]): Place {
  const { field } = parent;
  const shape = shapeOf(schema, field.spec.schema ?? {});
  const marked = shape.notes["x-louver-part"] as PartSpec | undefined;
  const part = marked ?? (keys === parent.keys ? undefined : partAt(field.spec, keys));
  return { ...shape, field, path: [...parent.path, step], keys, part, mode: modeOf(parent, part), optional: false };
}

function partAt({ parts = [] }: FieldSpec, keys: string[]): PartSpec | undefined {
  const matching = parts.filter(
    ({ path }) => path.length === keys.length && path.every((key, at) => key === "*" || key === keys[at]),
  );
  return matching.find(({ path }) => !path.includes("*")) ?? matching[0];
}

function modeOf(parent: Place, part: PartSpec | undefined): PlaceMode {
  if (!part) return parent.mode === "read" ? "read" : "edit";
  if (parent.field.mode === "create") return part.views.create ? "edit" : "omit";
  if (parent.mode === "read" || !part.views.update) return part.views.load ? "read" : "omit";
  return part.views.load && part.action === "allow" ? "edit" : "replace";
}

function valuesAt(value: JsonValue | undefined, keys: string[]): JsonValue[] {
  if (value === undefined) return [];
  const [key, ...rest] = keys;
  const inItems = Array.isArray(value) ? value.flatMap((item) => valuesAt(item, keys)) : [];
  if (key === undefined) return [value, ...inItems];
  return isJsonObject(value) ? valuesAt(getOwn(value, key), rest) : inItems;
}
