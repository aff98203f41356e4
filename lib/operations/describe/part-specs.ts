import { type PartAccess, partAt, partExists } from "../../policy/parts/part.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import { remembered } from "../../policy/remembered.ts";
import type { FieldSpec, PartSpec } from "../../views/field.ts";
import { getOwn, isJsonObject, type JsonObject, jsonEqual } from "../../views/json.ts";
import { parseJson, stringifyJson } from "../../views/json-text.ts";
import { mapParts, PART_KEYWORD } from "../../views/part-schemas.ts";
import { wordedJsonSchema } from "./worded-schema.ts";

const DEFINITION = "#/$defs/";

/** The field's model as JSON Schema, less the parts that don't exist for the role, and with the others marked. */
export const schemaOf = remembered(({ settings, parts, action }: FieldAccess): JsonObject | undefined => {
  const isProtectedWhole = settings.column.type.kind === "json" && action !== "allow" && !parts;
  if (!settings.schema || isProtectedWhole) return undefined;
  const { $schema: _dialect, $defs = {}, ...schema } = wordedJsonSchema(settings.schema);
  const definitions = isJsonObject($defs) ? $defs : {};
  return withDefinitions(parts ? marked(schema, parts.whole, definitions) : schema, definitions);
});

export function protectedParts({ parts }: FieldAccess): FieldSpec["parts"] {
  return parts?.named.flatMap((path) => {
    const part = partAt(parts.whole, path);
    return partExists(part) && isProtected(part) ? [{ path, ...partSpec(part) }] : [];
  });
}

export function clearParts({ parts }: FieldAccess): FieldSpec["clear_parts"] {
  if (!parts || parts.whole.action === "allow") return undefined;
  return parts.named.filter((path) => {
    const { action, views } = partAt(parts.whole, path);
    return action === "allow" && views.load;
  });
}

function marked(schema: JsonObject, part: PartAccess, unexpanded: JsonObject): JsonObject {
  if (!part.mixedBy) return schema;
  const { $ref, default: _default, examples: _examples, ...rest } = schema;
  const name = typeof $ref === "string" && $ref.startsWith(DEFINITION) ? $ref.slice(DEFINITION.length) : "";
  const { [name]: definition, ...others } = unexpanded;
  // A shared definition has other rules in each place, so it is spelt out; a recursive one only once.
  if (isJsonObject(definition)) return marked({ ...definition, ...rest }, part, others);
  const same = (inner: JsonObject): JsonObject => marked(inner, part, unexpanded);
  return mapParts($ref === undefined ? rest : { ...rest, $ref }, {
    item: same,
    option: same,
    key(key, inner) {
      const innerPart = part.at(key);
      if (!partExists(innerPart)) return undefined;
      const isPlain = !isProtected(innerPart) && jsonEqual(innerPart.views, part.views);
      const shown = marked(inner, innerPart, unexpanded);
      return isPlain ? shown : { ...shown, [PART_KEYWORD]: parseJson(stringifyJson(partSpec(innerPart))) };
    },
  });
}

/** Only those still referred to: another may describe a part that the role can't know of. */
function withDefinitions(schema: JsonObject, definitions: JsonObject, kept: string[] = []): JsonObject {
  const result =
    kept.length > 0
      ? { ...schema, $defs: Object.fromEntries(kept.map((name) => [name, getOwn(definitions, name) ?? {}])) }
      : schema;
  const text = stringifyJson(result);
  const used = Object.keys(definitions).filter((name) => text.includes(JSON.stringify(DEFINITION + name)));
  return used.length === kept.length ? result : withDefinitions(schema, definitions, used);
}

function isProtected({ action, mixedBy }: PartAccess): boolean {
  return action !== "allow" && !mixedBy;
}

function partSpec(part: PartAccess): PartSpec {
  const { action, why, reveal, unwritable, views } = part;
  return isProtected(part) && action !== "deny"
    ? { action, protected_reason: why, reveal, read_only_reason: unwritable.update, views }
    : { action: "allow", read_only_reason: unwritable.update, views };
}
