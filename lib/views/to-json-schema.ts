import * as z from "zod";
import type { JsonObject } from "./json.ts";

export interface JsonSchemaOptions {
  /** Describe what the schema accepts (the default), or what parsing gives, in which defaults are filled in. */
  io?: "input" | "output";
}

/** A schema as JSON Schema 2020-12. A type that it can't express, such as a `Date`, accepts anything. */
export function toJsonSchema(schema: z.core.$ZodType, { io = "input" }: JsonSchemaOptions = {}): JsonObject {
  // The copy leaves behind the functions that Zod attaches to its result.
  return { ...z.toJSONSchema(schema, { io, unrepresentable: "any" }) } as JsonObject;
}
