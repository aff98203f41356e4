import type { z } from "zod";
import { computedFieldsOf } from "../computed.ts";
import { getOwn, setOwn } from "../json.ts";
import { andThen, type Context, type Parsed, type Payload } from "./parsing.ts";

type Fields = Record<string, unknown>;

export interface Computation {
  model: z.ZodObject;
  view: z.ZodObject;
  /** The value as it came, dropped fields included. */
  input: Fields;
  context: Context;
}

/** Ends a computation that reads a field which is absent or invalid. */
class UnreadableField extends Error {
  readonly key: string;

  constructor(key: string) {
    super(`The field "${key}" is missing or invalid.`);
    this.key = key;
  }
}

/** Adds one computed field to a payload that holds the view's stored fields. */
export function computeField(name: string, payload: Payload, computation: Computation): Parsed {
  const { model, view, input, context } = computation;
  const schema: z.ZodType = view.shape[name];
  const output = payload.value as Fields;
  const given = getOwn(input, name);
  // A value that has been through the view has the result, but no longer the fields that it came from.
  const isSpent = (key: string): boolean =>
    given !== undefined && !Object.hasOwn(input, key) && !Object.hasOwn(view.shape, key);
  let value = given;
  try {
    const whole = wholeValue(output, computation, isSpent);
    if (context.direction !== "backward") value = getOwn(computedFieldsOf(model), name)?.compute(whole);
  } catch (error) {
    if (!(error instanceof UnreadableField)) throw error;
    if (given === undefined) {
      const message = `Can't be computed: "${error.key}" is missing or invalid.`;
      if (!schema._zod.optin) payload.issues.push({ code: "custom", message, path: [name], input: undefined });
      return payload;
    }
  }
  return andThen(schema._zod.run({ value, issues: [] }, context), (result) => {
    payload.issues.push(...result.issues.map((issue) => ({ ...issue, path: [name, ...(issue.path ?? [])] })));
    if (result.value !== undefined) setOwn<unknown>(output, name, result.value);
    return payload;
  });
}

/** The value as the model parses it. Fields are parsed when read, so that a view needs only those that it uses. */
function wholeValue(output: Fields, { model, view, input }: Computation, isSpent: (key: string) => boolean): Fields {
  const read = (key: string): unknown => {
    const field: z.ZodType = model.shape[key];
    // Parsing again would draw a second value from a default such as a random id.
    if (field === view.shape[key] && Object.hasOwn(output, key)) return output[key];
    const result = field.safeParse(getOwn(input, key));
    if (!result.success || isSpent(key)) throw new UnreadableField(key);
    return result.data;
  };
  const whole = { ...output };
  for (const key of Object.keys(model.shape)) {
    let value: unknown;
    Object.defineProperty(whole, key, { enumerable: true, get: () => (value ??= read(key)) });
  }
  return whole;
}
