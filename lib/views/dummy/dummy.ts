import * as z from "zod";
import { candidateFor } from "./candidate.ts";
import { type Draft, DummyError, type DummyOptions } from "./draft.ts";
import { Random } from "./random.ts";

const OPTIONS = ["seed", "nulls", "defaults", "missing", "values"];
const ATTEMPTS = 200;
/** How often a schema may be inside itself, and how deep any may be, before recursion is closed and then given up. */
const CLOSE_AT = { repeats: 2, depth: 40 };
const CLOSE_AFTER_DRAWS = 200;
const GIVE_UP_AT = { repeats: 3, depth: 80 };

/** A valid instance of the model, the same for the same seed. Throws a `DummyError` that names a rule it can't meet. */
export function dummy<Model extends z.ZodType>(model: Model, options: DummyOptions = {}): z.output<Model> {
  if (!(model instanceof z.ZodType)) throw new TypeError("dummy takes a Zod schema as its model.");
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (unknown) throw new TypeError(`Unknown option "${unknown}". Use ${OPTIONS.join(", ")}.`);
  for (const name of ["nulls", "defaults", "missing"] as const) {
    if (![undefined, "never", "sometimes", "always"].includes(options[name])) {
      throw new TypeError(`The option "${name}" must be "never", "sometimes" or "always".`);
    }
  }
  const unused = new Set(Object.keys(options.values ?? {}));
  const generate = (schema: z.core.$ZodType, draft: Draft): unknown => {
    const path = draft.path.join(".");
    if (!options.values || !Object.hasOwn(options.values, path)) return drawValid(schema, draft);
    unused.delete(path);
    return firstValid(schema, draft.path, () => options.values?.[path]);
  };
  const random = new Random(options.seed ?? 0);
  const input = generate(model, {
    options,
    random,
    path: [],
    ancestors: [],
    closing: false,
    straying: false,
    tally: { drawn: 0 },
    generate,
  });
  for (const path of unused) throw new DummyError(path.split("."), "a value is given, but there is no such field");
  return model.parse(input);
}

function drawValid(schema: z.core.$ZodType, outer: Draft): unknown {
  const repeats = outer.ancestors.filter((ancestor) => ancestor === schema).length;
  const reaches = (limit: typeof CLOSE_AT): boolean =>
    repeats >= limit.repeats || outer.ancestors.length >= limit.depth;
  if (reaches(GIVE_UP_AT)) throw new DummyError(outer.path, "the model contains itself with no way to end");
  const isLarge = ++outer.tally.drawn > CLOSE_AFTER_DRAWS && repeats > 0;
  const draft = {
    ...outer,
    ancestors: [...outer.ancestors, schema],
    closing: outer.closing || isLarge || reaches(CLOSE_AT),
  };
  return firstValid(schema, draft.path, (attempt) =>
    candidateFor(schema, attempt < ATTEMPTS / 2 ? draft : { ...draft, straying: true }),
  );
}

function firstValid(schema: z.core.$ZodType, path: readonly string[], draw: (attempt: number) => unknown): unknown {
  const refusals: z.core.$ZodIssue[] = [];
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const candidate = draw(attempt);
    const issues = issuesOf(schema, candidate, path);
    if (issues.length === 0) return candidate;
    refusals.push(...issues);
  }
  // The rule that refused most often is the one in the way; others only caught a stray draw.
  const count = ({ message }: z.core.$ZodIssue): number => refusals.filter((other) => other.message === message).length;
  const worst = refusals.reduce((most, issue) => (count(issue) > count(most) ? issue : most));
  const rule = worst.code === "custom" ? `a custom rule refuses every value tried (${worst.message})` : worst.message;
  throw new DummyError([...path, ...worst.path.map(String)], rule);
}

function issuesOf(schema: z.core.$ZodType, candidate: unknown, path: readonly string[]): z.core.$ZodIssue[] {
  // An exact optional refuses `undefined`, but its object leaves the key out.
  if (candidate === undefined && path.length > 0 && schema._zod.def.type === "optional") return [];
  try {
    return z.safeParse(schema, candidate).error?.issues ?? [];
  } catch (error) {
    if (error instanceof z.core.$ZodAsyncError) throw new DummyError(path, "an asynchronous rule can't be checked");
    // A transform such as `JSON.parse` refuses by throwing.
    return [{ code: "custom", path: [], message: String(error) }];
  }
}
