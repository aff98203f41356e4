import type { z } from "zod";
import type { ExactNumber } from "./json.ts";

/** Values that are replaced and never merged into. */
export type Whole =
  | string
  | number
  | boolean
  | bigint
  | symbol
  | null
  | undefined
  | Date
  | ExactNumber
  | Uint8Array
  | Blob
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>;

type Unset = { $unset: true };

/** A change to a value: objects merge, anything else replaces, and each operator is offered where it can apply. */
export type Patch<Value> = unknown extends Value
  ? unknown
  : { $set: Exclude<Value, undefined> } | (undefined extends Value ? Unset : never) | Change<Exclude<Value, undefined>>;

type Change<Value> = Value extends number
  ? Value | { $increment: number } | { $decrement: number }
  : Value extends Whole
    ? Value
    : Value extends readonly (infer Item)[]
      ? Value | (number extends Value["length"] ? { $append: readonly Item[] } | { $remove: readonly Item[] } : never)
      : { [Key in keyof Value]?: Patch<Value[Key]> | (string extends Key ? Unset : never) };

/** Patching checks a value and never parses it: one that was parsed stays so, and one that was not stays input. */
export type Patched<Model extends z.core.$ZodType, Given> = [Given] extends [z.output<Model>]
  ? z.output<Model>
  : z.input<Model>;
