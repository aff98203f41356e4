import { ConditionError } from "./syntax.ts";

export interface Token {
  kind: "word" | "quoted_name" | "text" | "number" | "symbol" | "end";
  /** Without its quotes. */
  text: string;
  at: number;
}

const PATTERNS: [Token["kind"], RegExp][] = [
  ["word", /[\p{L}_][\p{L}\p{M}\p{N}_$]*/uy],
  ["number", /(0|[1-9]\d*)(\.\d+)?(?![\p{L}\p{N}_])/uy],
  ["text", /'([^']|'')*'/y],
  ["quoted_name", /"([^"]|"")+"/y],
  ["symbol", /<=|>=|<>|!=|==?|[<>(),.+-]/y],
];

const ADVICE: [RegExp, string][] = [
  [/^'/, "This text has no closing quote."],
  [/^"/, "This name has no closing quote. Text goes in single quotes."],
  [/^&/, "Write AND."],
  [/^\|/, "Write OR."],
  [/^!/, "Write NOT."],
  [/^[[\]]/, "A list goes in parentheses."],
  [/^[‘’“”]/, "Use straight quotes."],
  [/^\d/, "This is not a number. Text goes in single quotes."],
];

/** The last token is always `end`. */
export function tokenise(source: string): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  while (at < source.length) {
    if (/\s/.test(source.charAt(at))) {
      at += 1;
      continue;
    }
    const [kind, written] = matchAt(source, at);
    tokens.push({ kind, text: kind === "text" || kind === "quoted_name" ? unquote(written) : written, at });
    at += written.length;
  }
  return [...tokens, { kind: "end", text: "", at }];
}

function matchAt(source: string, at: number): [Token["kind"], string] {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = at;
    const written = pattern.exec(source)?.[0];
    if (written) return [kind, written];
  }
  const [character = ""] = source.slice(at, at + 2);
  const advice = ADVICE.find(([pattern]) => pattern.test(character))?.[1];
  throw new ConditionError(at, advice ?? `A condition can't hold ${JSON.stringify(character)} here.`);
}

function unquote(written: string): string {
  const quote = written.charAt(0);
  return written.slice(1, -1).replaceAll(quote + quote, quote);
}

/** Reads tokens from first to last. Keywords match in any letter case. */
export class TokenReader {
  private readonly tokens: Token[];
  private position = 0;

  constructor(source: string) {
    this.tokens = tokenise(source);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)] as Token;
  }

  next(): Token {
    const token = this.peek();
    this.position += 1;
    return token;
  }

  /** Moves past a keyword or a symbol, if that is what comes next. */
  take(expected: string): boolean {
    const isNext = spells(this.peek(), expected);
    if (isNext) this.position += 1;
    return isNext;
  }

  expect(expected: string): void {
    if (!this.take(expected)) throw this.unexpected(/\w/.test(expected) ? expected : `"${expected}"`);
  }

  unexpected(expected: string): ConditionError {
    const { kind, text, at } = this.peek();
    return new ConditionError(
      at,
      `Expected ${expected}, ${kind === "end" ? "but the condition ends" : `not "${text}"`}.`,
    );
  }
}

export function spells({ kind, text }: Token, expected: string): boolean {
  return (kind === "word" || kind === "symbol") && text.toUpperCase() === expected;
}
