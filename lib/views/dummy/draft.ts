import type { z } from "zod";
import type { Random } from "./random.ts";

export type Frequency = "never" | "sometimes" | "always";

export interface DummyOptions {
  /** The same seed gives the same value. Default: 0. */
  seed?: number | string;
  /** How often a nullable field is null. Default: "never". */
  nulls?: Frequency;
  /** How often a field with a default takes it. Default: "never". */
  defaults?: Frequency;
  /** How often an optional field is left out. Default: "never". */
  missing?: Frequency;
  /** Fixed values by dotted path, for rules that chance can't meet. */
  values?: Readonly<Record<string, unknown>>;
}

/** Where the generator stands in the value that it is drafting. */
export interface Draft {
  options: DummyOptions;
  random: Random;
  path: readonly string[];
  ancestors: readonly z.core.$ZodType[];
  /** Set deep inside a recursive model: take the shortest way out. */
  closing: boolean;
  /** Set once the usual draws have failed: lists may be empty or long, and unset options are "sometimes". */
  straying: boolean;
  /** Shared by the whole value, to keep a tangle of models small. */
  tally: { drawn: number };
  /** Gives an input that the schema accepts, or throws a `DummyError`. */
  generate(schema: z.core.$ZodType, draft: Draft): unknown;
}

export class DummyError extends Error {
  override readonly name = "DummyError";
  readonly path: readonly string[];
  readonly rule: string;

  constructor(path: readonly string[], rule: string) {
    super(`Can't make dummy data for ${path.length > 0 ? `"${path.join(".")}"` : "the model"}: ${rule}`);
    this.path = path;
    this.rule = rule;
  }
}

export function generateAt(key: string | number, schema: z.core.$ZodType, draft: Draft): unknown {
  return draft.generate(schema, { ...draft, path: [...draft.path, String(key)] });
}
