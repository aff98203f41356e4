import { createContext, use } from "react";
import type { JsonObject, JsonValue } from "@/lib/views/json";
import type { PartProblem } from "../draft/field-error";
import type { Place } from "./place";

export interface PartProps {
  place: Place;
  label: string;
  /** The label with those of the groups around it, for assistive technology. */
  name: string;
  /** Undefined when the key is absent. */
  value: JsonValue | undefined;
  /** What the edit started from. */
  start: JsonValue | undefined;
  onChange(value: JsonValue | undefined): void;
}

export type VariantProps<Value> = Omit<PartProps, "value"> & { variant: JsonObject; value: Value };

export interface NestedContextValue {
  /** The column's whole value, as the editor saw it. */
  stored: JsonValue | undefined;
  problems: PartProblem[];
  onBlur?: () => void;
}

export const NestedContext = createContext<NestedContextValue>({ stored: undefined, problems: [] });

export function useNested(): NestedContextValue {
  return use(NestedContext);
}

export const CONTROLS = "textarea, input, select";
