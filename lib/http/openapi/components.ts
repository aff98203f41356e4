import { isJsonObject, type JsonObject, type JsonValue } from "../../views/json.ts";
import { Names, pascalCase } from "./names.ts";
import { ref, type Schemas } from "./schema-parts.ts";

/** The document's named schemas. */
export class Components {
  readonly schemas: Schemas = {};
  private readonly names = new Names();

  constructor(shared: Schemas) {
    for (const [name, schema] of Object.entries(shared)) this.schemas[this.names.claim(name)] = schema;
  }

  /** For a schema that must be referred to before it is made. */
  reserve(wanted: string): string {
    return this.names.claim(wanted);
  }

  /** Gives a reference to it. */
  add(wanted: string, schema: JsonObject): JsonObject {
    return this.define(this.reserve(wanted), schema);
  }

  /** Few generators follow `$id` and `$defs`, so each schema that has either is taken apart into components. */
  define(name: string, { $schema: _dialect, $id: _id, $defs, ...schema }: JsonObject): JsonObject {
    const definitions = Object.entries(isJsonObject($defs) ? $defs : {}).map(([key, definition]) => ({
      pointer: `#/$defs/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`,
      name: this.reserve(name + pascalCase(key)),
      definition,
    }));
    const moved = new Map([["#", name], ...definitions.map(({ pointer, name }) => [pointer, name] as const)]);

    const relink = (value: JsonValue): JsonValue => {
      if (Array.isArray(value)) return value.map(relink);
      if (!isJsonObject(value)) return value;
      if (typeof value.$id === "string") return this.add(`${name}Part`, value);
      const target = typeof value.$ref === "string" ? moved.get(value.$ref) : undefined;
      const copy = Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, relink(inner)]));
      return target ? { ...copy, ...ref(target) } : copy;
    };
    for (const { name, definition } of definitions) this.schemas[name] = relink(definition) as JsonObject;
    this.schemas[name] = relink(schema) as JsonObject;
    return ref(name);
  }
}
