import type { z } from "zod";
import { REDACTED } from "../../policy/masking.ts";
import type { PartSpec } from "../../views/field.ts";
import { getOwn, type JsonObject } from "../../views/json.ts";
import type { Rendering } from "./rendering.ts";
import { literal, objectSource, unionSource } from "./source-text.ts";

type Schema = z.core.JSONSchema.JSONSchema;

interface Walk {
  root: Schema;
  rendering: Rendering;
  /** The references being written out. */
  open: string[];
}

const BOUNDS = {
  minLength: "min",
  maxLength: "max",
  minItems: "min",
  maxItems: "max",
  minimum: "min",
  maximum: "max",
  exclusiveMinimum: "gt",
  exclusiveMaximum: "lt",
  multipleOf: "multipleOf",
} as const;
const BOUND_CODES = { min: "too_small", gt: "too_small", max: "too_big", lt: "too_big", multipleOf: "not_multiple_of" };
const FORMATS: Record<string, string> = { date: "z.iso.date()", uri: "z.url()" };

/** Zod source for a field's attached model, from the JSON Schema that the role is served. */
export function jsonSchemaSource(schema: JsonObject, rendering: Rendering): string {
  const root = schema as Schema;
  return sourceOf(root, { root, rendering, open: ["#"] });
}

/** NULL stays null under a mask or a hash. */
export function protectedSource(action: PartSpec["action"], nullable: boolean): string {
  if (action === "redact") return `z.literal(${literal(REDACTED)})`;
  return nullable ? "z.string().nullable()" : "z.string()";
}

function sourceOf(node: Schema | boolean | undefined, walk: Walk): string {
  if (typeof node !== "object") return node === false ? "z.never()" : "z.json()";
  const action = partOf(node)?.action ?? "allow";
  const isProtected = action !== "allow" && walk.rendering.side === "read";
  const source = isProtected ? protectedSource(action, allowsNull(node)) : shapeSource(node, walk);
  return node.description ? `${source}.describe(${literal(node.description)})` : source;
}

function shapeSource(node: Schema, walk: Walk): string {
  if (node.$ref) return referenceSource(node.$ref, walk);
  if (node.const !== undefined) return `z.literal(${literal(node.const)})`;
  if (node.enum)
    return `z.${node.enum.every((value) => typeof value === "string") ? "enum" : "literal"}(${literal(node.enum)})`;
  if (node.allOf)
    return node.allOf.map((side) => sourceOf(side, walk)).reduce((left, right) => `${left}.and(${right})`);
  const options = optionsOf(node);
  if (!options) return typeSource(node, walk) + boundsSource(node);
  const others = options.filter((option) => option.type !== "null");
  return (
    unionSource(others.map((option) => sourceOf(option, walk))) + (others.length < options.length ? ".nullable()" : "")
  );
}

function optionsOf(node: Schema): Schema[] | undefined {
  if (!Array.isArray(node.type)) return node.anyOf ?? node.oneOf;
  return node.type.map((type) => ({ ...node, type, description: undefined }));
}

/** TypeScript can't infer every recursive schema, so a model is plain JSON from where it repeats. */
function referenceSource(reference: string, walk: Walk): string {
  if (walk.open.includes(reference)) return "z.json()";
  const target = getOwn(walk.root.$defs ?? {}, reference.replace("#/$defs/", ""));
  return sourceOf(target, { ...walk, open: [...walk.open, reference] });
}

function typeSource(node: Schema, walk: Walk): string {
  switch (node.type) {
    case "string":
      return getOwn(FORMATS, node.format ?? "") ?? `z.string()${patternSource(node)}`;
    case "integer":
      return "z.int()";
    case "number":
    case "boolean":
    case "null":
      return `z.${node.type}()`;
    case "array":
      return listSource(node, walk);
    case "object":
      return groupSource(node, walk);
    default:
      return "z.json()";
  }
}

function patternSource(node: Schema): string {
  const { pattern } = node;
  if (pattern === undefined) return "";
  return `.regex(${new RegExp(pattern, /\\[pP]\{/.test(pattern) ? "u" : "")}${messageSource(node, "invalid_format")})`;
}

function boundsSource(node: Schema): string {
  if (node.prefixItems || node.type === undefined) return "";
  const calls = Object.entries(BOUNDS).map(([keyword, method]) => {
    const bound = node[keyword];
    if (typeof bound !== "number" || Math.abs(bound) === Number.MAX_SAFE_INTEGER) return "";
    return `.${method}(${bound}${messageSource(node, BOUND_CODES[method])})`;
  });
  return calls.join("");
}

/** The model's own message, as a check's last argument. */
function messageSource(node: Schema, code: string): string {
  const message = (node["x-louver-messages"] as Record<string, string> | undefined)?.[code];
  return message === undefined ? "" : `, ${literal(message)}`;
}

function listSource({ items, prefixItems }: Schema, walk: Walk): string {
  const item = sourceOf(Array.isArray(items) ? undefined : items, walk);
  if (!prefixItems) return `z.array(${item})`;
  return `z.tuple([${prefixItems.map((first) => sourceOf(first, walk)).join(", ")}]${items ? `, ${item}` : ""})`;
}

function groupSource({ properties, required = [], additionalProperties }: Schema, walk: Walk): string {
  if (!properties) return `z.record(z.string(), ${sourceOf(additionalProperties, walk)})`;
  const members = Object.entries(properties).flatMap(([key, property]): [string, string][] => {
    const source = sourceOf(property, walk) + (required.includes(key) ? "" : ".optional()");
    const part = typeof property === "object" ? partOf(property) : undefined;
    const member = part ? walk.rendering.member(source, part.views) : source;
    return member === undefined ? [] : [[key, member]];
  });
  const rest = additionalProperties ? `.catchall(${sourceOf(additionalProperties, walk)})` : "";
  return `z.object(${objectSource(members)})${rest}`;
}

function partOf(node: Schema): PartSpec | undefined {
  return node["x-louver-part"] as PartSpec | undefined;
}

function allowsNull(node: Schema): boolean {
  return optionsOf(node)?.some(allowsNull) ?? (node.type === "null" || node.type === undefined);
}
