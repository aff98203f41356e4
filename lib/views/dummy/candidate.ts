import * as z from "zod";
import { isJsonValue } from "../json.ts";
import { stringifyJson } from "../json-text.ts";
import {
  dummyEntries,
  dummyIntersection,
  dummyList,
  dummyObject,
  dummyOption,
  dummySet,
  dummyTuple,
} from "./containers.ts";
import { type Draft, DummyError, type Frequency } from "./draft.ts";
import { fixedKeys } from "./fixed-values.ts";
import { dummyBigInt, dummyDate, dummyNumber } from "./numbers.ts";
import { textMatching } from "./pattern.ts";
import { rulesOf } from "./rules.ts";
import { dummyString, dummyWord } from "./strings.ts";

/** An input built from the rules that can be read. Refinements can't be, so the caller checks it. */
export function candidateFor(schema: z.core.$ZodType, draft: Draft): unknown {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const { random, options } = draft;
  const rules = rulesOf(schema);
  switch (def.type) {
    case "string":
      return dummyString(rules, random);
    case "number":
      return dummyNumber(rules, random);
    case "bigint":
      return dummyBigInt(rules, random);
    case "date":
      return dummyDate(rules, random);
    case "boolean":
      return random.pick([true, false]);
    case "enum":
    case "literal":
      return random.pick([...(schema._zod.values ?? [])]);
    case "template_literal":
      return textMatching(schema._zod.pattern ?? /^$/, 6, random);
    case "null":
      return null;
    case "nan":
      return Number.NaN;
    case "undefined":
    case "void":
      return undefined;
    case "any":
    case "unknown":
    case "custom":
    case "transform":
      return random.pick<unknown>([dummyWord(6, random), random.integer(0, 1000), true]);
    case "object":
      return dummyObject(def.shape, draft);
    case "array":
      return dummyList(def.element, rules, draft);
    case "tuple":
      return dummyTuple(def, rules, draft);
    case "record":
      return Object.fromEntries(dummyEntries(def, def.keyType._zod.values, rules, draft) as [string, unknown][]);
    case "map":
      return new Map(dummyEntries(def, undefined, rules, draft));
    case "set":
      return dummySet(def.valueType, rules, draft);
    case "union":
      return dummyOption(def.options, draft);
    case "intersection":
      return dummyIntersection(def, draft);
    case "lazy":
      return draft.generate((schema as z.core.$ZodLazy)._zod.innerType, draft);
    case "pipe":
      return pipeInput(schema as z.core.$ZodPipe, draft);
    case "nullable":
      return takesShortcut(options.nulls, draft) ? null : draft.generate(def.innerType, draft);
    case "optional":
      if (def.innerType._zod.def.type === "never" || takesShortcut(options.missing, draft)) return undefined;
      return draft.generate(def.innerType, draft);
    case "default":
    case "prefault":
      return takesShortcut(options.defaults, draft) ? undefined : draft.generate(def.innerType, draft);
    case "nonoptional":
      return draft.generate(def.innerType, { ...draft, options: { ...options, missing: "never" } });
    case "catch":
    case "readonly":
    case "success":
      return draft.generate(def.innerType, draft);
    default:
      throw new DummyError(draft.path, `no value of type "${def.type}" can be generated`);
  }
}

function takesShortcut(frequency: Frequency | undefined, draft: Draft): boolean {
  const { closing, straying, random } = draft;
  if (fixedKeys(draft).length > 0) return false;
  const isByChance = frequency === "sometimes" || (frequency === undefined && straying);
  return closing || frequency === "always" || (isByChance && random.fraction() < 0.5);
}

/** Either end of a pipe may hold the rules that matter, so draw from both. */
function pipeInput(pipe: z.core.$ZodPipe, draft: Draft): unknown {
  const { def } = pipe._zod;
  if (def.in._zod.def.type === "transform") return draft.generate(def.out, draft);
  if (def.out._zod.def.type === "transform" || draft.random.fraction() < 0.5) return draft.generate(def.in, draft);
  const output = draft.generate(def.out, draft);
  if (def.reverseTransform) return z.safeEncode(pipe, output).data;
  // What comes before may read text, as `transform(Number)` does.
  return draft.random.pick([output, isJsonValue(output) ? stringifyJson(output) : String(output)]);
}
