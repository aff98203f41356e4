import type { JsonValue } from "../../views/json.ts";
import { parseJson } from "../../views/json-text.ts";
import { PRINCIPAL_VALUES } from "../policy-value.ts";
import { ConditionError, type Operand } from "./syntax.ts";
import { spells, type TokenReader } from "./tokens.ts";

const CONSTANTS: [string, JsonValue][] = [
  ["TRUE", true],
  ["FALSE", false],
  ["NULL", null],
];
const KEYWORDS = ["AND", "OR", "NOT", "IN", "IS"];
const INTERVAL = /^(\d{1,6}) +(second|minute|hour|day|week)s?$/i;
const UNIT_MS: Record<string, number> = { second: 1e3, minute: 6e4, hour: 36e5, day: 864e5, week: 6048e5 };
const LONGEST_INTERVAL_MS = 36_500 * 864e5;

export function parseOperand(reader: TokenReader): Operand {
  const token = reader.peek();
  const { at } = token;
  if (token.kind === "text") return { kind: "literal", value: reader.next().text, at };
  if (token.kind === "number" || spells(token, "-")) return { kind: "literal", value: parseNumber(reader), at };
  for (const [word, value] of CONSTANTS) if (reader.take(word)) return { kind: "literal", value, at };
  if (token.kind === "word" && spells(reader.peek(1), "(") && !KEYWORDS.includes(token.text.toUpperCase())) {
    return { kind: "now", offsetMs: parseNow(reader), at };
  }
  if (KEYWORDS.some((keyword) => spells(token, keyword))) throw reader.unexpected("a column or a value");

  const path = [parseName(reader, "a column or a value")];
  while (reader.take(".")) path.push(parseName(reader, "a name"));
  return token.kind === "word" && token.text === "principal" ? principalAt(path, at) : { kind: "name", path, at };
}

function parseName(reader: TokenReader, expected: string): string {
  const { kind } = reader.peek();
  if (kind !== "word" && kind !== "quoted_name") throw reader.unexpected(expected);
  return reader.next().text;
}

function parseNumber(reader: TokenReader): JsonValue {
  const sign = reader.take("-") ? "-" : "";
  if (reader.peek().kind !== "number") throw reader.unexpected("a number");
  return parseJson(sign + reader.next().text);
}

/** Gives the offset from the present, as in `now() - interval '30 days'`. */
function parseNow(reader: TokenReader): number {
  if (!reader.take("NOW")) throw new ConditionError(reader.peek().at, "The only function is now().");
  reader.expect("(");
  reader.expect(")");
  const sign = reader.take("-") ? -1 : reader.take("+") ? 1 : 0;
  if (sign === 0) return 0;
  const { at } = reader.peek();
  const written = reader.take("INTERVAL") && reader.peek().kind === "text" ? reader.next().text : "";
  const [, count, unit = ""] = INTERVAL.exec(written) ?? [];
  const length = Number(count) * (UNIT_MS[unit.toLowerCase()] ?? Number.NaN);
  if (length <= LONGEST_INTERVAL_MS) return sign * length + 0;
  throw new ConditionError(
    at,
    "Expected interval '30 days', in seconds, minutes, hours, days or weeks, up to 100 years.",
  );
}

function principalAt(names: string[], at: number): Operand {
  const written = names.join(".");
  const path = names.slice(1);
  const isKnown = path[0] === "metadata" ? path.length > 1 : path.length === 1 && PRINCIPAL_VALUES.includes(written);
  if (isKnown) return { kind: "principal", path, at };
  const name = path.at(-1) ?? "name";
  const nearest = PRINCIPAL_VALUES.find((known) => known.replace(/_/g, "") === written.replace(/_/g, "").toLowerCase());
  const hint = nearest
    ? `Did you mean "${nearest}"?`
    : `Expected ${PRINCIPAL_VALUES.join(", ")} or principal.metadata.${name}.`;
  throw new ConditionError(at, `Unknown value "${written}". ${hint}`);
}
