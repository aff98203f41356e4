import type { FieldType } from "./field.ts";

/** The most bytes of one value that a list reads. */
export const LARGEST_LISTED_VALUE = 8192;

export function canBeLarge(type: FieldType): boolean {
  if (type.kind === "text") return type.max_length === undefined || type.max_length * 4 > LARGEST_LISTED_VALUE;
  return type.kind === "binary" || type.kind === "json" || type.kind === "array" || type.kind === "other";
}
