import * as z from "zod";
import { copyMetadata } from "../map-schema.ts";

export type Payload = z.core.ParsePayload;
export type Parsed = Payload | Promise<Payload>;
export type Context = z.core.ParseContextInternal;
export type Parse = (payload: Payload, context: Context) => Parsed;

/** Takes a schema and Zod's parser for it, and gives the parser to use. It runs again for each copy of the schema. */
export type WrapParse<S> = (schema: S, parse: Parse) => Parse;

/** Goes on at once unless the parse is asynchronous. */
export function andThen(parsed: Parsed, next: (payload: Payload) => Parsed): Parsed {
  return parsed instanceof Promise ? parsed.then(next) : next(parsed);
}

/**
 * Gives a maker of schemas that are of Zod's own class, with its methods and JSON Schema, but parse in their own way.
 * Zod copies a schema through its constructor and definition, so `.describe()` and `.extend()` keep that way.
 */
function withOwnParser<S extends z.ZodType>(
  name: string,
  base: z.core.$constructor<S>,
): (model: z.ZodType, changes: object, wrapParse: WrapParse<S>) => S {
  const Schema = z.core.$constructor<S>(name, (schema, def) => {
    base.init(schema, def);
    const { wrapParse } = def as typeof def & { wrapParse: WrapParse<S> };
    schema._zod.parse = wrapParse(schema, schema._zod.parse);
  });
  return (model, changes, own) => {
    // The model may be a view itself, whose own withholding must go on.
    const earlier: WrapParse<S> | undefined = Reflect.get(model._zod.def, "wrapParse");
    const wrapParse: WrapParse<S> = (schema, parse) => own(schema, earlier ? earlier(schema, parse) : parse);
    // `zod/compile` would put its own parser in place of this one, but leaves alone a schema that says it coerces.
    return copyMetadata(model, new Schema(z.core.util.mergeDefs(model._zod.def, changes, { wrapParse, coerce: true })));
  };
}

export const objectWithParser = withOwnParser<z.ZodObject>("LouverObjectView", z.ZodObject);
export const unionWithParser = withOwnParser<z.ZodUnion>("LouverUnionView", z.ZodUnion);
export const intersectionWithParser = withOwnParser<z.ZodIntersection>("LouverIntersectionView", z.ZodIntersection);
