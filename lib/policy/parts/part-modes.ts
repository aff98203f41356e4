import type { z } from "zod";
import { type AccessMode, appearsIn } from "../../views/access-modes.ts";
import { accessModesOf } from "../../views/field-modes.ts";
import { hasAccessModes, schemasAt } from "../../views/inner-schemas.ts";
import { isJsonObject, type JsonValue } from "../../views/json.ts";
import { entriesUnder, type PartModes, type PathEntry } from "./part.ts";

/** The modes inside a JSON value: from the policy file where it names a path, and else from the column's model. */
export function partModesOf(named: PathEntry<AccessMode[]>[], schemas: z.ZodType[]): PartModes {
  const inside = named.filter(({ path }) => path.length > 0);
  return {
    modes: named.find(({ path }) => path.length === 0)?.entry ?? sharedModes(schemas),
    hasModesInside: inside.length > 0 || schemas.some(hasAccessModes),
    at: (key) =>
      partModesOf(
        entriesUnder(inside, key),
        schemas.flatMap((schema) => schemasAt(schema, key)),
      ),
  };
}

/** A stored value need not say which option of a union it is, so a key gets only what every option's marks allow. */
function sharedModes(schemas: z.ZodType[]): AccessMode[] | undefined {
  const [first, ...rest] = schemas.map(accessModesOf).filter((modes) => modes !== undefined);
  return first?.filter((mode) => rest.every((modes) => modes.includes(mode)));
}

/** The value less the parts that no load view holds. */
export function loadedParts(part: PartModes | undefined, value: JsonValue): JsonValue {
  if (!part?.hasModesInside) return value;
  if (Array.isArray(value)) return value.map((item) => loadedParts(part, item));
  if (!isJsonObject(value)) return value;
  const entries = Object.entries(value).flatMap(([key, item]) => {
    const inner = part.at(key);
    return inner.modes && !appearsIn("load", inner.modes) ? [] : [[key, loadedParts(inner, item)]];
  });
  return Object.fromEntries(entries);
}
