import type { z } from "zod";
import { schemasAt } from "../inner-schemas.ts";
import { isJsonObject, setOwn } from "../json.ts";
import type { Selection } from "./selection.ts";

type Schemas = readonly z.core.SomeType[];

/**
 * A copy of a value without the fields, at any depth, that the view drops from any of `models`. It serves where parsing
 * would let them by: defaults, intersections and unions. What `chosen` declares is left for its own view to settle.
 */
export function withhold(value: unknown, models: Schemas, selection: Selection, chosen: Schemas = []): unknown {
  if (models.length === 0) return value;
  if (Array.isArray(value)) return value.map((item) => withhold(item, models, selection, chosen));
  if (!isJsonObject(value)) return value;
  const shown: Record<string, unknown> = {};
  for (const [key, item] of Object.entries(value)) {
    const fields = models.flatMap((model) => schemasAt(model, key, value));
    const declared = chosen.flatMap((model) => schemasAt(model, key, value));
    if (declared.length === 0 && fields.some(selection.drops)) continue;
    const rivals = fields.filter((field) => !declared.includes(field));
    setOwn(shown, key, withhold(item, rivals, selection, declared));
  }
  return shown;
}
