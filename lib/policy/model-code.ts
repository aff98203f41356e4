// What a project's code adds to its models. Values are wire values: decimals and times are text, as in the API.
import type { z } from "zod";
import type { JsonObject, JsonValue } from "../views/json.ts";
import type { Principal } from "../wire/viewer.ts";
import type { ViewDefinition } from "./named-views/named-view.ts";

export interface ComputedField {
  /** The columns that `compute` gets. A role that can't read them all in clear is denied the field, unless named. */
  reads: readonly string[];
  /** What it gives, which decides how the console shows it. */
  schema: z.ZodType;
  compute(row: JsonObject): JsonValue | undefined;
  label?: string;
  description?: string;
}

export interface ValidatorContext {
  write: "create" | "update";
  /** The row before an update. */
  before: JsonObject | null;
  /** The fields that the caller is writing. */
  changed: string[];
  principal: Principal;
}

/** A message for each faulty field, by name or dotted path. The caller reads them, so quote no protected value. */
export type ValidatorResult = Record<string, string> | undefined;

/** Gets the whole row as it would be stored, whatever the writer may read of it. */
export type Validator = (row: JsonObject, context: ValidatorContext) => ValidatorResult | Promise<ValidatorResult>;

export interface ModelCode {
  /** Rules and access modes for any of the table's columns, and rules across them. */
  schema?: z.ZodObject;
  /** The model of each JSON column that has one. */
  columns?: Record<string, z.ZodType>;
  computed?: Record<string, ComputedField>;
  validators?: readonly Validator[];
  /** Named views, beside those in the policy file. */
  views?: Record<string, ViewDefinition>;
}

export interface ProjectCode {
  /** The name that messages give for the file. */
  file: string;
  models: Record<string, ModelCode>;
  /** The custom tools, as far as a policy needs to know them. */
  tools?: readonly { name: string; model?: string }[];
}
