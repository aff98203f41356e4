import * as z from "zod";
import { schemasAt } from "../inner-schemas.ts";
import { setOwn } from "../json.ts";
import type { Selection } from "./selection.ts";

type Schemas = readonly z.core.SomeType[];

/**
 * A value without the fields, at any depth, that the view drops from any of `models`. It serves where parsing
 * would let them by: defaults, intersections and unions. What `chosen` declares is left for its own view to settle.
 */
export function withhold(value: unknown, models: Schemas, selection: Selection, chosen: Schemas = []): unknown {
  if (models.length === 0) return value;
  const inItem = (item: unknown): unknown => withhold(item, models, selection, chosen);
  if (Array.isArray(value)) return value.map(inItem);
  if (value instanceof Set) return new Set([...value].map(inItem));
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, inItem(item)]));
  if (!z.core.util.isObject(value)) return value;
  const shown: Record<string, unknown> = {};
  for (const [key, item] of Object.entries(value)) {
    const fields = models.flatMap((model) => schemasAt(model, key, value));
    const declared = chosen.flatMap((model) => schemasAt(model, key, value));
    if (declared.length === 0 && fields.some(selection.drops)) continue;
    const rivals = fields.filter((field) => !declared.includes(field));
    setOwn(shown, key, withhold(item, rivals, selection, declared));
  }
  // An instance of a class, such as a `Date`, stays one unless it has something to withhold.
  const isWhole = Object.entries(value).every(([key, item]) => Object.hasOwn(shown, key) && shown[key] === item);
  return isWhole ? value : shown;
}
