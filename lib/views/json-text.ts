// JSON text with every digit kept. Node 20 gives a reviver no source text, and the lossless
// parsers on offer treat `__proto__` as a prototype or mark numbers in a way that data can imitate.
import { isExactNumber, type JsonObject, type JsonValue, numberFromText, setOwn } from "./json.ts";

export const MAX_JSON_DEPTH = 100;

export class JsonSyntaxError extends Error {
  /** Offset of the fault in the text. */
  readonly position: number;

  constructor(message: string, position: number) {
    super(message);
    this.name = "JsonSyntaxError";
    this.position = position;
  }
}

/** The text may be valid, but is too deep or holds too much. */
export class JsonLimitError extends JsonSyntaxError {}

const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const WHITE_SPACE = new Set([" ", "\t", "\n", "\r"]);

class JsonReader {
  private readonly text: string;
  private readonly maxDepth: number;
  private readonly maxValues: number;
  private values = 0;
  private at = 0;

  constructor(text: string, maxDepth: number, maxValues: number) {
    this.text = text;
    this.maxDepth = maxDepth;
    this.maxValues = maxValues;
  }

  document(): JsonValue {
    const value = this.value(0);
    if (this.peek() !== "") this.fail("Expected the end of the text");
    return value;
  }

  private value(depth: number): JsonValue {
    const next = this.peek();
    this.values += 1;
    if (this.values > this.maxValues) {
      throw new JsonLimitError(`More than ${this.maxValues.toLocaleString("en")} values`, this.at);
    }
    if (next === '"') return this.string();
    if (next !== "{" && next !== "[") return this.scalar();
    if (depth >= this.maxDepth) throw new JsonLimitError(`Nested more than ${this.maxDepth} levels deep`, this.at);
    this.at += 1;
    return next === "{" ? this.object(depth + 1) : this.array(depth + 1);
  }

  private object(depth: number): JsonObject {
    const object: JsonObject = {};
    if (this.take("}")) return object;
    do {
      if (this.peek() !== '"') this.fail("Expected a key in double quotes");
      const key = this.string();
      if (!this.take(":")) this.fail('Expected ":"');
      setOwn(object, key, this.value(depth));
    } while (this.take(","));
    if (!this.take("}")) this.fail('Expected "," or "}"');
    return object;
  }

  private array(depth: number): JsonValue[] {
    const items: JsonValue[] = [];
    if (this.take("]")) return items;
    do items.push(this.value(depth));
    while (this.take(","));
    if (!this.take("]")) this.fail('Expected "," or "]"');
    return items;
  }

  private string(): string {
    let end = this.at + 1;
    while (end < this.text.length && this.text[end] !== '"') end += this.text[end] === "\\" ? 2 : 1;
    if (end >= this.text.length) this.fail("This text has no closing quote");
    try {
      const string: string = JSON.parse(this.text.slice(this.at, end + 1));
      this.at = end + 1;
      return string;
    } catch {
      return this.fail("This text holds a raw line break or a faulty escape");
    }
  }

  private scalar(): JsonValue {
    SCALAR.lastIndex = this.at;
    const token = SCALAR.exec(this.text)?.[0] ?? this.fail("Expected a value");
    this.at += token.length;
    if (token === "null") return null;
    return token === "true" || token === "false" ? token === "true" : numberFromText(token);
  }

  private peek(): string {
    while (WHITE_SPACE.has(this.text.charAt(this.at))) this.at += 1;
    return this.text.charAt(this.at);
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at += 1;
    return true;
  }

  private fail(message: string): never {
    throw new JsonSyntaxError(message, this.at);
  }
}

export function parseJson(text: string, maxDepth: number = MAX_JSON_DEPTH, maxValues: number = Infinity): JsonValue {
  return new JsonReader(text, maxDepth, maxValues).document();
}

/** Like `JSON.stringify`, but writes an `ExactNumber` or a bigint as its digits. */
export function stringifyJson(value: unknown, indent = 0): string {
  return write(value, " ".repeat(indent), indent > 0 ? "\n" : "");
}

function write(value: unknown, step: string, margin: string): string {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null || value instanceof Date) return JSON.stringify(value) ?? "null";
  if (isExactNumber(value)) return value.text;
  const inner = margin + step;
  const parts: string[] = [];
  if (Array.isArray(value)) {
    for (const item of value) parts.push(write(item, step, inner));
    return parts.length === 0 ? "[]" : `[${inner}${parts.join(`,${inner}`)}${margin}]`;
  }
  for (const [key, item] of Object.entries(value)) {
    if (item !== undefined) parts.push(`${JSON.stringify(key)}${step ? ": " : ":"}${write(item, step, inner)}`);
  }
  return parts.length === 0 ? "{}" : `{${inner}${parts.join(`,${inner}`)}${margin}}`;
}
