import { schemaOf } from "../../operations/describe/part-specs.ts";
import type { FieldAccess, Model } from "../../policy/policy.ts";
import { getOwn } from "../../views/json.ts";
import { toJsonSchema } from "../../views/to-json-schema.ts";
import { columnSource } from "./column-source.ts";
import { jsonSchemaSource, protectedSource } from "./json-schema-source.ts";
import type { Rendering } from "./rendering.ts";
import { literal } from "./source-text.ts";

/** Zod source for one field, or undefined when the rendering leaves it out. */
function fieldSource(model: Model, field: FieldAccess, rendering: Rendering): string | undefined {
  const { description } = field.settings;
  const described = description ? `.describe(${literal(description)})` : "";
  return rendering.member(valueSource(model, field, rendering) + described, field.views);
}

export function fieldEntries(model: Model, fields: FieldAccess[], rendering: Rendering): [string, string][] {
  return fields.flatMap((field): [string, string][] => {
    const source = fieldSource(model, field, rendering);
    return source === undefined ? [] : [[field.name, source]];
  });
}

function valueSource(model: Model, field: FieldAccess, rendering: Rendering): string {
  const { action, column, required } = field;
  const isRead = rendering.side === "read";
  if (isRead && action !== "allow" && action !== "partial")
    return protectedSource(action === "deny" ? "redact" : action, column.nullable);
  const computed = getOwn(model.code.computed ?? {}, field.name);
  const schema = computed ? toJsonSchema(computed.schema) : column.type.kind === "json" && schemaOf(field);
  const source = schema ? jsonSchemaSource(schema, rendering) : columnSource(column.type);
  const addsNull = column.nullable && (isRead || !required) && !source.endsWith(".nullable()");
  return addsNull ? `${source}.nullable()` : source;
}
