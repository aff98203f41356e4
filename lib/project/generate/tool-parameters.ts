import type { FieldAccess } from "../../policy/policy.ts";
import { columnSource } from "./column-source.ts";
import { claimName, literal, objectSource, snakeCase } from "./source-text.ts";

/** How a tool that writes takes its fields. */
export interface ToolParameters {
  /** Zod source, by the parameter's name. */
  entries: [name: string, source: string][];
  /** The end of a pattern that destructures the arguments. */
  pattern: string;
  /** A statement that makes `data`, where the pattern does not. */
  statement: string;
}

/** `id` and `reason` mean something to Louver, and Zod would find `constructor` on any object. */
const isPlain = (name: string): boolean => /^[A-Za-z]\w{0,63}$/.test(name) && !(name in { id: 0, reason: 0 });

export function toolParameters(fields: FieldAccess[], isRequired: (field: FieldAccess) => boolean): ToolParameters {
  const taken = new Set(fields.map(({ name }) => name));
  const parameters = fields.map((field) => ({
    field,
    name: isPlain(field.name) ? field.name : claimName(taken, `field_${snakeCase(field.name).slice(0, 50)}`),
  }));
  const entries = parameters.map(({ field, name }): [string, string] => {
    const description = field.settings.description ?? (name === field.name ? undefined : field.name);
    const source = [
      columnSource(field.column.type),
      field.column.nullable && !field.required ? ".nullable()" : "",
      isRequired(field) ? "" : ".optional()",
      description ? `.describe(${literal(description)})` : "",
    ];
    return [name, source.join("")];
  });
  const renamed = parameters.filter(({ field, name }) => name !== field.name);
  if (renamed.length === 0) return { entries, pattern: "...data", statement: "" };
  const spreads = renamed.map(
    ({ field, name }) => `...(${name} !== undefined && ${objectSource([[field.name, name]])})`,
  );
  return {
    entries,
    pattern: `${renamed.map(({ name }) => name).join(", ")}, ...rest`,
    statement: `const data = { ...rest, ${spreads.join(", ").replaceAll("\n", " ")} };`,
  };
}
