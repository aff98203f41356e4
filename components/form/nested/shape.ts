// Reads the JSON Schema that Zod writes, one level at a time, so that a recursive model goes only as deep as its value.
import { getOwn, isExactNumber, isJsonObject, type JsonObject, type JsonValue, jsonEqual } from "@/lib/views/json";

/** What one place in a JSON value may hold. */
export interface Shape {
  /** Its title, description, default and the like. */
  notes: JsonObject;
  /** The schemas of its values other than null. None is a reference or a union. */
  variants: JsonObject[];
  nullable: boolean;
}

export type VariantKind = "string" | "number" | "boolean" | "choice" | "array" | "object";

const ANY_TYPE = ["string", "number", "boolean", "array", "object", "null"];
const DEEPEST_REFERENCE = 16;

export function shapeOf(schema: JsonValue | undefined, root: JsonObject, depth = 0): Shape {
  if (depth > DEEPEST_REFERENCE) return { notes: {}, variants: [], nullable: false };
  const node = flatten(schema, root, depth);
  const union = node.anyOf ?? node.oneOf;
  if (Array.isArray(union)) {
    const shapes = union.map((option) => shapeOf(option, root, depth + 1));
    const [first, ...others] = shapes.filter(({ variants }) => variants.length > 0);
    return {
      notes: { ...(others.length === 0 && first?.notes), ...node },
      variants: joinChoices(shapes.flatMap(({ variants }) => variants)),
      nullable: shapes.some(({ nullable }) => nullable),
    };
  }
  const choices = choicesOf(node);
  if (choices) {
    const values = choices.filter((choice) => choice !== null);
    return { notes: node, variants: values.length > 0 ? [{ enum: values }] : [], nullable: choices.includes(null) };
  }
  const types = node.type === undefined ? ANY_TYPE : [node.type].flat();
  const variants = types.filter((type) => type !== "null").map((type) => ({ ...node, type }));
  return { notes: node, variants, nullable: types.includes("null") };
}

export function kindOf(variant: JsonObject): VariantKind {
  if (variant.enum) return "choice";
  const { type } = variant;
  if (type === "integer" || type === "number") return "number";
  return type === "boolean" || type === "array" || type === "object" ? type : "string";
}

export function choicesOf(node: JsonObject): JsonValue[] | undefined {
  if (node.const !== undefined) return [node.const];
  return Array.isArray(node.enum) ? node.enum : undefined;
}

export function propertiesOf(variant: JsonObject): JsonObject {
  return isJsonObject(variant.properties) ? variant.properties : {};
}

export function listAt(node: JsonObject, keyword: string): JsonValue[] {
  const list = node[keyword];
  return Array.isArray(list) ? list : [];
}

/** The keys of an object that can hold one value alone, such as a union's `kind`. */
export function tagsOf(variant: JsonObject): [string, JsonValue][] {
  return Object.entries(propertiesOf(variant)).flatMap(([key, schema]): [string, JsonValue][] => {
    const [only, ...others] = (isJsonObject(schema) && choicesOf(schema)) || [];
    return only !== undefined && others.length === 0 ? [[key, only]] : [];
  });
}

/** The variants that a value could be meant as, by its type and its tags, the likeliest first. */
export function variantsFor({ variants }: Shape, value: JsonValue | undefined): JsonObject[] {
  const typed = variants.filter((variant) => hasType(variant, value));
  if (!isJsonObject(value) || typed.length < 2) return typed;
  const likeness = (variant: JsonObject): number =>
    Object.keys(value).filter((key) => Object.hasOwn(propertiesOf(variant), key)).length -
    listAt(variant, "required").filter((key) => !Object.hasOwn(value, String(key))).length;
  const hasTags = (variant: JsonObject): boolean =>
    Object.entries(propertiesOf(variant)).every(([key, schema]) => {
      const choices = isJsonObject(schema) ? choicesOf(schema) : undefined;
      const held = getOwn(value, key);
      return !choices || held === undefined || choices.some((choice) => jsonEqual(choice, held));
    });
  const tagged = typed.filter(hasTags);
  const named = typed.filter((variant) => tagsOf(variant).every(([key, tag]) => jsonEqual(getOwn(value, key), tag)));
  return (tagged.length > 0 ? tagged : named).toSorted((left, right) => likeness(right) - likeness(left));
}

export function hasType(variant: JsonObject, value: JsonValue | undefined): boolean {
  const kind = kindOf(variant);
  if (kind === "choice") return listAt(variant, "enum").some((choice) => jsonEqual(choice, value));
  if (kind === "array") return Array.isArray(value);
  if (kind === "object") return isJsonObject(value);
  return (isExactNumber(value) ? "number" : typeof value) === kind;
}

/** Puts a reference's target, and the sides of an intersection, in their place. */
function flatten(schema: JsonValue | undefined, root: JsonObject, depth: number): JsonObject {
  if (!isJsonObject(schema) || depth > DEEPEST_REFERENCE) return {};
  const { $ref, allOf, ...own } = schema;
  const sides = [...(typeof $ref === "string" ? [targetOf($ref, root)] : []), ...listAt(schema, "allOf")];
  return [...sides.map((side) => flatten(side, root, depth + 1)), own].reduce(intersect);
}

function intersect(left: JsonObject, right: JsonObject): JsonObject {
  if (!left.properties) return { ...left, ...right };
  const properties = { ...propertiesOf(left), ...propertiesOf(right) };
  return { ...left, ...right, properties, required: [...listAt(left, "required"), ...listAt(right, "required")] };
}

function targetOf(reference: string, root: JsonObject): JsonValue | undefined {
  const keys = reference.split("/").slice(1);
  return keys.reduce<JsonValue | undefined>(
    (node, key) => (isJsonObject(node) ? getOwn(node, key.replaceAll("~1", "/").replaceAll("~0", "~")) : undefined),
    root,
  );
}

/** A union of literals is one choice. */
function joinChoices(variants: JsonObject[]): JsonObject[] {
  const values = variants.flatMap((variant) => listAt(variant, "enum"));
  return values.length > 0 ? [{ enum: values }, ...variants.filter((variant) => !variant.enum)] : variants;
}
