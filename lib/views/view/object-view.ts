import * as z from "zod";
import { computedFieldsOf } from "../computed.ts";
import { derivedChecks } from "../derived-rules.ts";
import { getOwn, setOwn } from "../json.ts";
import { lazyShape } from "../map-schema.ts";
import { computeField } from "./compute-fields.ts";
import { andThen, objectWithParser, type Parse, type Parsed } from "./parsing.ts";
import { droppedFrom, type Selection } from "./selection.ts";

export function objectView(
  model: z.ZodObject,
  selection: Selection,
  viewOf: (inner: z.ZodType) => z.ZodType,
): z.ZodType {
  const computed = computedFieldsOf(model);
  const storedKeys = Object.keys(model.shape);
  // A field that `.extend()` added takes the place of a computed one with its name.
  const computedEntries = Object.entries(computed).filter(([name]) => !storedKeys.includes(name));
  const computedKeys = computedEntries.filter(([, field]) => selection.computes(field.schema)).map(([name]) => name);
  const keys = [...storedKeys.filter((key) => !selection.drops(model.shape[key])), ...computedKeys];
  const changes = {
    shape: lazyShape(keys, (key) => viewOf(getOwn(model.shape, key) ?? computed[key]?.schema)),
    catchall: catchallView(model, selection, viewOf),
    checks: derivedChecks(model, droppedFrom([model], selection)),
    computedFields: undefined,
  };
  const modelKeys = [...storedKeys, ...Object.keys(computed)];
  return objectWithParser(model, changes, (view, parse) => {
    let parser: Parse | undefined;
    // The shape of a recursive model can't be read until the view exists.
    return (payload, context) => {
      parser ??= viewParser({ model, view, selection, modelKeys, computedKeys }, parse);
      return parser(payload, context);
    };
  });
}

function catchallView(
  model: z.ZodObject,
  selection: Selection,
  viewOf: (inner: z.ZodType) => z.ZodType,
): z.ZodType | undefined {
  const catchall = model.def.catchall as z.ZodType | undefined;
  if (!catchall || catchall.type === "never") return catchall;
  return selection.drops(catchall) ? undefined : viewOf(catchall);
}

interface ParserPlan {
  model: z.ZodObject;
  view: z.ZodObject;
  selection: Selection;
  modelKeys: string[];
  computedKeys: string[];
}

function viewParser({ model, view, selection, modelKeys, computedKeys }: ParserPlan, parse: Parse): Parse {
  const computing = computedKeys.filter((key) => Object.hasOwn(view.shape, key));
  const { catchall } = view.def;
  const refusesDropped = selection.isWrite && catchall?._zod.def.type === "never";
  // Without a catchall, Zod strips what the shape lacks.
  const stripped = catchall && !refusesDropped ? modelKeys.filter((key) => !Object.hasOwn(view.shape, key)) : [];
  const parseStored = computing.length > 0 ? parserWithout(view, computing) : parse;
  const unparsed = catchall ? [...stripped, ...computing] : [];
  return (payload, context) => {
    const input = payload.value;
    if (!z.core.util.isObject(input)) return parse(payload, context);
    if (unparsed.some((key) => key in input)) payload.value = omit(input, unparsed);
    return andThen(parseStored(payload, context), (stored) => {
      if (stored.issues.length > 0) return stored;
      const computation = { model, view, input, context };
      return computing.reduce<Parsed>(
        (parsed, name) => andThen(parsed, (next) => computeField(name, next, computation)),
        stored,
      );
    });
  };
}

function parserWithout(view: z.ZodObject, keys: string[]): Parse {
  const { catchall, error } = view.def;
  const shape = omit<z.ZodType>(view.shape, keys);
  return new z.ZodObject({ type: "object", shape, catchall, error })._zod.parse;
}

function omit<Value>(object: Record<string, Value>, keys: string[]): Record<string, Value> {
  const rest: Record<string, Value> = {};
  for (const [key, value] of Object.entries(object)) if (!keys.includes(key)) setOwn(rest, key, value);
  return rest;
}
