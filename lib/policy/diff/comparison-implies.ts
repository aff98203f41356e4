// Whether one test of a row implies another, such as `total > 100` and `total >= 50`.
import { parseDecimal } from "../../views/decimal.ts";
import type { FieldType } from "../../views/field.ts";
import { commonType, compareValues } from "../conditions/compare-values.ts";
import { type Condition, type Term, termText } from "../conditions/condition.ts";
import { convertValue } from "../convert-value.ts";
import type { Comparison } from "../predicate.ts";
import { remembered } from "../remembered.ts";

type Order = "<" | "=" | ">";

const UNKNOWN: Order[] = ["<", "=", ">"];
const ORDERS: Record<Comparison, Order[]> = {
  "=": ["="],
  "<>": ["<", ">"],
  "<": ["<"],
  "<=": ["<", "="],
  ">": [">"],
  ">=": [">", "="],
};

/** SQLite keeps decimals as floats, which tell apart any two numbers of this many digits. */
const EXACT_DIGITS = 15;

const textOf = remembered(termText);

export function comparisonImplies(fact: Condition, goal: Condition): boolean {
  if (goal.kind === "is_null") {
    const tested = fact.kind === "compare" ? [fact.left, fact.right] : fact.kind === "in" ? [fact.item] : [];
    return goal.negated && tested.some((term) => textOf(term) === textOf(goal.term));
  }
  if (fact.kind !== "compare" || goal.kind !== "compare" || textOf(fact.left) !== textOf(goal.left)) return false;
  const type = commonType([fact.left, fact.right]);
  if (type.kind !== commonType([goal.left, goal.right]).kind) return false;
  const between = possibleOrders(type, fact.right, goal.right);
  return ORDERS[fact.comparison].every((first) =>
    between.every((second) => chained(first, second).every((order) => ORDERS[goal.comparison].includes(order))),
  );
}

/** How x may stand to z, given how x stands to y and y to z. */
function chained(first: Order, second: Order): Order[] {
  if (first === "=") return [second];
  return second === "=" || second === first ? [first] : UNKNOWN;
}

/** How one value may stand to another, on any engine and under any collation. */
function possibleOrders(type: FieldType, left: Term, right: Term): Order[] {
  if (textOf(left) === textOf(right)) return ["="];
  // A date column sees two moments of one day as equal.
  if (left.kind === "now" && right.kind === "now")
    return [(left.offsetMs ?? 0) < (right.offsetMs ?? 0) ? "<" : ">", "="];
  const [first, second] = [literalText(type, left), literalText(type, right)];
  if (first === undefined || second === undefined) return UNKNOWN;
  if (first === second) return ["="];
  if (type.kind === "boolean") return ["<", ">"];
  if (type.kind === "text" || type.kind === "enum") return differInLetters(first, second) ? ["<", ">"] : UNKNOWN;
  if (!isExact(type, first) || !isExact(type, second)) return UNKNOWN;
  const comparedAs: FieldType = type.kind === "integer" ? { kind: "decimal" } : type;
  const order = UNKNOWN.find((candidate) => compareValues(comparedAs, first, candidate, second));
  return order ? [order] : UNKNOWN;
}

function literalText(type: FieldType, term: Term): string | undefined {
  const converted = term.kind === "literal" ? convertValue(type, term.value) : undefined;
  return converted && "value" in converted ? String(converted.value) : undefined;
}

function isExact({ kind }: FieldType, text: string): boolean {
  if (kind === "decimal") return !/e/i.test(text) && text.replace(/\D/g, "").length <= EXACT_DIGITS;
  // Moments are compared here to the millisecond.
  if (kind === "timestamp") return !/\.\d{4}/.test(text);
  return kind === "integer" || kind === "date";
}

/** A collation may ignore case, accents, spaces and punctuation, and SQLite may read text as a number. */
function differInLetters(first: string, second: string): boolean {
  const isPlain = (text: string): boolean => /^[ -~]*$/.test(text) && parseDecimal(text.trim()) === undefined;
  const letters = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, "");
  return isPlain(first) && isPlain(second) && letters(first) !== letters(second);
}
