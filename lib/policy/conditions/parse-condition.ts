import type { Comparison } from "../predicate.ts";
import { parseOperand } from "./parse-operand.ts";
import { ConditionError, DEEPEST_NESTING, LONGEST_CONDITION, type Operand, type Syntax } from "./syntax.ts";
import { TokenReader } from "./tokens.ts";

const COMPARISONS: [string, Comparison][] = [
  ["=", "="],
  ["==", "="],
  ["!=", "<>"],
  ["<>", "<>"],
  ["<", "<"],
  ["<=", "<="],
  [">", ">"],
  [">=", ">="],
];

/** Gives a tree or throws a `ConditionError`. As in SQL, NOT binds tighter than AND, and AND than OR. */
export function parseCondition(source: string): Syntax {
  if (source.length > LONGEST_CONDITION) {
    throw new ConditionError(LONGEST_CONDITION, `A condition may have at most ${LONGEST_CONDITION} characters.`);
  }
  const reader = new TokenReader(source);
  const tree = parseOr(reader, 0);
  if (reader.peek().kind !== "end") throw reader.unexpected("a comparison, AND, OR or the end");
  return tree;
}

function parseOr(reader: TokenReader, depth: number): Syntax {
  return parseSeries(reader, "or", () => parseSeries(reader, "and", () => parseUnit(reader, depth)));
}

function parseSeries(reader: TokenReader, kind: "and" | "or", parsePart: () => Syntax): Syntax {
  const first = parsePart();
  const parts = [first];
  while (reader.take(kind.toUpperCase())) parts.push(parsePart());
  return parts.length === 1 ? first : { kind, of: parts };
}

function parseUnit(reader: TokenReader, depth: number): Syntax {
  if (depth > DEEPEST_NESTING) {
    throw new ConditionError(reader.peek().at, `A condition may nest at most ${DEEPEST_NESTING} deep.`);
  }
  if (reader.take("NOT")) return { kind: "not", of: parseUnit(reader, depth + 1) };
  if (!reader.take("(")) return parseTest(reader);
  const inner = parseOr(reader, depth + 1);
  reader.expect(")");
  return inner;
}

function parseTest(reader: TokenReader): Syntax {
  const operand = parseOperand(reader);
  const comparison = COMPARISONS.find(([symbol]) => reader.take(symbol))?.[1];
  if (comparison) return { kind: "compare", left: operand, comparison, right: parseOperand(reader) };
  if (reader.take("IS")) {
    const isNegated = reader.take("NOT");
    reader.expect("NULL");
    return isNegated ? { kind: "not", of: { kind: "is_null", operand } } : { kind: "is_null", operand };
  }
  if (reader.take("IN")) return { kind: "in", item: operand, list: parseList(reader) };
  if (!reader.take("NOT")) return { kind: "is_true", operand };
  reader.expect("IN");
  return { kind: "not", of: { kind: "in", item: operand, list: parseList(reader) } };
}

function parseList(reader: TokenReader): Operand[] | Operand {
  if (!reader.take("(")) return parseOperand(reader);
  const items = [parseOperand(reader)];
  while (reader.take(",")) items.push(parseOperand(reader));
  reader.expect(")");
  return items;
}
