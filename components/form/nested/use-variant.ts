import { useState } from "react";
import { isJsonObject, type JsonObject, type JsonValue, jsonEqual } from "@/lib/views/json";
import type { PartProps } from "./part-props";
import { blankValue } from "./place";
import { kindOf, variantsFor } from "./shape";

export interface VariantChoice {
  /** Undefined while a union has no value, or when the value can't be shown as any variant. */
  variant: JsonObject | undefined;
  choose(variant: JsonObject): void;
  /** Edits the value within its variant. */
  change(value: JsonValue | undefined): void;
}

/** The variant on show. It follows the value, but an edit never changes it: half a number is text. */
export function useVariant({ place, value, start, onChange }: PartProps): VariantChoice {
  const [last, setLast] = useState<{ index: number; value: JsonValue | undefined }>();
  const { variants } = place;
  const held = last && jsonEqual(last.value, value) ? variants[last.index] : undefined;
  const [only] = variants.length === 1 ? variants : [];
  const isCompound = isJsonObject(value) || Array.isArray(value);
  const variant = held ?? variantsFor(place, value)[0] ?? (only && isScalar(only) && !isCompound ? only : undefined);

  const enter = (chosen: JsonObject | undefined, next: JsonValue | undefined): void => {
    setLast(chosen && { index: variants.indexOf(chosen), value: next });
    onChange(next);
  };
  return {
    variant,
    change: (next) => enter(variant, next),
    choose(chosen) {
      const isStored = place.mode === "edit" && variantsFor(place, start)[0] === chosen;
      enter(chosen, isStored ? start : blankValue(place, chosen));
    },
  };
}

export function isScalar(variant: JsonObject): boolean {
  return kindOf(variant) !== "array" && kindOf(variant) !== "object";
}
