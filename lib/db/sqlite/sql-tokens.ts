/** A word, a quoted name, a string, a sign, or a whole group in parentheses. */
export interface Token {
  kind: "word" | "name" | "string" | "sign" | "group";
  /** Without its quotes or parentheses. */
  text: string;
  /** The tokens inside a group. */
  children: Token[];
}

const LEXEME =
  /--[^\n]*|\/\*.*?(?:\*\/|$)|'(?:[^']|'')*'|"(?:[^"]|"")*"|`(?:[^`]|``)*`|\[[^\]]*\]|[\w$\u0080-\uffff]+|\S/gs;

export function tokenize(source: string): Token[] {
  const outer: { tokens: Token[]; start: number }[] = [];
  let tokens: Token[] = [];
  for (const { 0: lexeme, index } of source.matchAll(LEXEME)) {
    if (lexeme.startsWith("--") || lexeme.startsWith("/*")) continue;
    const parent = lexeme === ")" ? outer.pop() : undefined;
    if (parent) {
      parent.tokens.push({ kind: "group", text: source.slice(parent.start, index).trim(), children: tokens });
      tokens = parent.tokens;
    } else if (lexeme === "(") {
      outer.push({ tokens, start: index + 1 });
      tokens = [];
    } else {
      tokens.push(toToken(lexeme));
    }
  }
  return tokens;
}

export function isWord(token: Token | undefined, word: string): boolean {
  return token?.kind === "word" && foldCase(token.text) === word;
}

export function splitAtCommas(tokens: Token[]): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.kind === "sign" && token.text === ",") parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}

/** SQLite ignores the case of ASCII letters in a name, and of no others. */
export function foldCase(name: string): string {
  return name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

function toToken(lexeme: string): Token {
  const quote = lexeme.charAt(0);
  if (lexeme.length < 2 || !"'\"`[".includes(quote)) {
    return { kind: /^[\w$\u0080-\uffff]/.test(lexeme) ? "word" : "sign", text: lexeme, children: [] };
  }
  const text = quote === "[" ? lexeme.slice(1, -1) : lexeme.slice(1, -1).replaceAll(quote + quote, quote);
  return { kind: quote === "'" ? "string" : "name", text, children: [] };
}
