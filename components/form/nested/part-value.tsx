import type { ReactElement } from "react";
import { FieldValue } from "@/components/values/field-value";
import { EmptyMarker } from "@/components/values/markers";
import type { JsonValue } from "@/lib/views/json";
import { stringifyJson } from "@/lib/views/json-text";
import type { Place } from "./place";

interface PartValueProps {
  place: Place;
  value: JsonValue | undefined;
  layout?: "full" | "line";
}

/** A part as it is stored, with no control. */
export function PartValue({ place: { part, notes }, value, layout }: PartValueProps): ReactElement {
  if (value === undefined) {
    const fallback = notes.default === undefined ? "" : `, default ${stringifyJson(notes.default)}`;
    return <EmptyMarker>{`not set${fallback}`}</EmptyMarker>;
  }
  const kind = typeof value === "string" || typeof value === "boolean" ? "text" : "json";
  const field = { type: { kind }, action: part?.action ?? "allow", protected_reason: part?.protected_reason } as const;
  return <FieldValue field={field} value={value} layout={layout} />;
}
