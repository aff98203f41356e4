import * as z from "zod";
import { getOwn, isJsonObject, type JsonValue } from "../json.ts";
import { stringifyJson } from "../json-text.ts";
import { DefinitionError } from "./definition-error.ts";

const PLACEHOLDER = /\{([^{}]+)\}/g;

/** Fills `{dotted.path}` from a value of the model. A null or missing field gives no text. */
export function compileTemplate(
  template: string,
  model: z.ZodObject,
  path: readonly string[],
): (value: unknown) => string {
  for (const [, name = ""] of template.matchAll(PLACEHOLDER)) {
    if (!name.split(".").reduce<unknown>(fieldOf, model)) {
      throw new DefinitionError(path, `The template reads "${name}", which is not a field.`);
    }
  }
  return (value) =>
    template.replace(PLACEHOLDER, (_, name: string) => {
      const found =
        name.split(".").reduce((part, key) => (isJsonObject(part) ? getOwn(part, key) : undefined), value) ?? "";
      return typeof found === "string" ? found : stringifyJson(found as JsonValue);
    });
}

function fieldOf(schema: unknown, key: string): unknown {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodNullable || schema instanceof z.ZodDefault) {
    return fieldOf(schema.unwrap(), key);
  }
  if (schema instanceof z.ZodRecord) return schema.valueType;
  return schema instanceof z.ZodObject ? getOwn(schema.shape, key) : undefined;
}
