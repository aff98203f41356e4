// A condition as it was written, before any name in it is looked up. `at` is an offset into its text.
import type { PolicyValue } from "../policy.ts";
import type { Comparison } from "../predicate.ts";

export const LONGEST_CONDITION = 4000;
export const DEEPEST_NESTING = 32;

export type Operand = (PolicyValue | { kind: "name"; path: string[] }) & { at: number };

export type Syntax =
  | { kind: "and" | "or"; of: Syntax[] }
  | { kind: "not"; of: Syntax }
  | { kind: "compare"; left: Operand; comparison: Comparison; right: Operand }
  | { kind: "in"; item: Operand; list: Operand[] | Operand }
  | { kind: "is_null"; operand: Operand }
  | { kind: "is_true"; operand: Operand };

export class ConditionError extends Error {
  override name = "ConditionError";
  readonly at: number;

  constructor(at: number, message: string) {
    super(message);
    this.at = at;
  }
}
