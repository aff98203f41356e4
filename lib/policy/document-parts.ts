// The building blocks of the policy file's schema, each with messages for the person who wrote the file.
import { z } from "zod";
import { isJsonObject } from "../views/json.ts";
import { didYouMean } from "./nearest-name.ts";

/** What a block takes besides its full form. The JSON Schema can't see into a preprocessing step, so it reads this. */
export type ShortForm =
  { kind: "empty" } | { kind: "one_item" } | { kind: "main_key"; key: string } | { kind: "spellings"; of: unknown[] };

export const shortForms = new WeakMap<z.core.$ZodType, ShortForm>();

function withShortForm<Output>(
  form: ShortForm,
  expand: (input: unknown, context: z.core.$RefinementCtx) => unknown,
  fullForm: z.ZodType<Output>,
): z.ZodType<Output> {
  const schema = z.preprocess(expand, fullForm);
  shortForms.set(schema, form);
  return schema;
}

/** A mapping with fixed keys. */
export function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const known = Object.keys(shape);
  return withShortForm(
    { kind: "empty" },
    (input, context) => {
      for (const key of isJsonObject(input) ? Object.keys(input) : []) {
        if (known.includes(key)) continue;
        const message = `Unknown key "${key}".${didYouMean(key, known)}`;
        context.addIssue({ code: "custom", path: [key], message });
      }
      return input ?? {};
    },
    z.strictObject(shape, { error: `Expected a mapping, with keys such as ${known.slice(0, 3).join(", ")}.` }),
  );
}

/** A mapping keyed by the user's names. It is a Map since a Zod record would drop a column named `__proto__`. */
export function named<Entry>(entry: z.ZodType<Entry>): z.ZodType<Map<string, Entry>> {
  return withShortForm(
    { kind: "empty" },
    (input) => (isJsonObject(input) || input === null ? new Map(Object.entries(input ?? {})) : input),
    z.map(z.string(), entry, { error: "Expected a mapping of names." }),
  );
}

export function oneOf<const Values extends readonly string[]>(values: Values): z.ZodType<Values[number]> {
  return z.enum(values, {
    error: ({ input }) => {
      const choices = `Expected one of: ${values.join(", ")}.`;
      if (typeof input !== "string") return choices;
      return `Unknown value "${input}".${didYouMean(input, values)} ${choices}`;
    },
  });
}

/** A list, or one item standing for a list of one. */
export function listOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return withShortForm(
    { kind: "one_item" },
    (input) => (typeof input === "string" ? [input] : input),
    z.array(item, { error: "Expected a list." }),
  );
}

/** A mapping, or a bare value standing for its main `key`. */
export function shorthand<Entry>(key: string, entry: z.ZodType<Entry>): z.ZodType<Entry> {
  return withShortForm({ kind: "main_key", key }, (input) => (isJsonObject(input) ? input : { [key]: input }), entry);
}

/** A value that may also be written in other words, each given with what it stands for. */
export function alsoSpelt<Value>(spellings: [unknown, Value][], value: z.ZodType<Value>): z.ZodType<Value> {
  const meanings = new Map(spellings);
  return withShortForm({ kind: "spellings", of: [...meanings.keys()] }, (input) => meanings.get(input) ?? input, value);
}
