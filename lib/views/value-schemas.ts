import type { z } from "zod";
import { getOwn, isJsonObject } from "./json.ts";

type Schema = z.core.$ZodType;

/** The schema that a container holds for one key or index. */
export function partSchema(schema: Schema, key: string): Schema | undefined {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if (def.type === "record") return def.valueType;
  if (def.type === "array") return def.element;
  if (def.type === "tuple") return def.items[Number(key)] ?? def.rest ?? undefined;
  if (def.type !== "object") return undefined;
  return getOwn(def.shape, key) ?? (def.catchall?._zod.def.type === "never" ? undefined : def.catchall);
}

/** The schemas directly inside this one that may judge the same value. */
export function layersOf(schema: Schema, value: unknown): readonly Schema[] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if (def.type === "lazy") return [(schema as z.core.$ZodLazy)._zod.innerType];
  if (def.type === "intersection") return [def.left, def.right];
  if (def.type === "pipe") return [def.in];
  if (def.type !== "union") return "innerType" in def && def.type !== "catch" ? [def.innerType] : [];
  if (!("discriminator" in def)) return def.options;
  const tag = String(def.discriminator);
  const chosen = isJsonObject(value) ? getOwn(value, tag) : undefined;
  return def.options.filter((option) => option._zod.propValues?.[tag]?.has(chosen as z.core.util.Primitive));
}

const OPEN_TYPES = ["any", "unknown", "custom", "transform", "catch"];

/** The paths in a value that none of the schemas has a place for. Zod would drop them without a word. */
export function undeclaredPaths(schemas: readonly Schema[], value: unknown): string[][] {
  if (!isJsonObject(value) && !Array.isArray(value)) return [];
  const cores = schemas.flatMap((schema) => coresOf(schema, value));
  if (cores.length === 0 || cores.some((core) => OPEN_TYPES.includes(core._zod.def.type))) return [];
  return Object.entries(value).flatMap(([key, item]) => {
    const parts = cores.flatMap((core) => partSchema(core, key) ?? []);
    if (parts.length > 0) return undeclaredPaths(parts, item).map((path) => [key, ...path]);
    return cores.some((core) => core._zod.def.type === "object") && !Array.isArray(value) ? [[key]] : [];
  });
}

function coresOf(schema: Schema, value: unknown): Schema[] {
  const layers = layersOf(schema, value);
  return layers.length === 0 ? [schema] : layers.flatMap((layer) => coresOf(layer, value));
}
