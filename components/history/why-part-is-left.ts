import type { FormField } from "@/components/form/draft/form-field";
import { keyPlace, type Place, rootPlace } from "@/components/form/nested/place";
import { propertiesOf } from "@/components/form/nested/shape";
import { isJsonObject, type JsonValue } from "@/lib/views/json";

export const PROTECTED = "Your role does not read its old value in clear.";

/** Why a revert may not put one of `values` in the other's place, at a path in a JSON field with rules inside it. */
export function whyPartIsLeft(field: FormField, path: string[], values: (JsonValue | undefined)[]): string | undefined {
  const { parts, clear_parts } = field.spec;
  if (!parts) return undefined;
  const covers = (rule: string[]): boolean =>
    rule.length <= path.length && rule.every((key, at) => key === "*" || key === path[at]);
  if (clear_parts && !clear_parts.some(covers)) return PROTECTED;

  let place = rootPlace(field);
  for (const key of path) {
    place = placeUnder(place, key);
    if (place.part && place.part.action !== "allow") return PROTECTED;
    if (place.mode !== "edit") return place.part?.read_only_reason ?? "Your role can't change it.";
  }
  // A group or a list of groups goes back whole, which would bring masks in or take unseen parts out.
  return values.some(holdsGroup)
    ? "It would be replaced whole, and may hold parts that your role can't see or change."
    : undefined;
}

function placeUnder(parent: Place, key: string): Place {
  const variant = parent.variants.find((option) => Object.hasOwn(propertiesOf(option), key)) ?? parent.variants[0];
  return keyPlace(parent, variant ?? {}, key);
}

function holdsGroup(value: JsonValue | undefined): boolean {
  return Array.isArray(value) ? value.some(holdsGroup) : isJsonObject(value);
}
