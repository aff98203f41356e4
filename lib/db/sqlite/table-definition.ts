// Check constraints and collations are in no pragma: they are read from the CREATE statement that SQLite keeps.
import { foldCase, isWord, splitAtCommas, type Token, tokenize } from "./sql-tokens.ts";

export interface Check {
  /** What a violation calls it: its name, or else its expression. */
  name: string;
  expression: Token[];
}

export interface TableDefinition {
  checks: Check[];
  /** By the column's name, with its case folded. */
  collations: Map<string, string>;
  replacesOnConflict: boolean;
}

/** The tokens between the first parentheses of a CREATE TABLE or CREATE INDEX. */
export function definitionBody(createSql: string): Token[] {
  return tokenize(createSql).find(({ kind }) => kind === "group")?.children ?? [];
}

export function parseTableDefinition(createSql: string): TableDefinition {
  const definition: TableDefinition = { checks: [], collations: new Map(), replacesOnConflict: false };
  for (const part of splitAtCommas(definitionBody(createSql))) {
    // SQLite gives a name to every later check of the same column.
    let name: string | undefined;
    for (const [index, token] of part.entries()) {
      const next = part[index + 1];
      if (!next) continue;
      if (isWord(token, "constraint")) name = next.text;
      if (isWord(token, "check")) definition.checks.push({ name: name ?? unnamed(next), expression: next.children });
      if (isWord(token, "conflict") && isWord(next, "replace")) definition.replacesOnConflict = true;
      if (isWord(token, "collate")) definition.collations.set(foldCase(part[0]?.text ?? ""), foldCase(next.text));
    }
  }
  return definition;
}

/** Those of `columns` that an expression names. */
export function columnsIn(expression: Token[], columns: string[]): string[] {
  const names = new Set(namesIn(expression));
  return columns.filter((column) => names.has(foldCase(column)));
}

/** The labels of `CHECK (column IN ('a', 'b'))`. */
export function allowedLabels(checks: Check[], column: string): string[] | undefined {
  for (const check of checks) {
    const [subject, operator, list, ...rest] = withoutNullCase(check.expression, column);
    if (!isColumn(subject, column) || !isWord(operator, "in") || list?.kind !== "group" || rest.length > 0) continue;
    const items = splitAtCommas(list.children);
    if (items.every((item) => item.length === 1 && item[0]?.kind === "string")) {
      return [...new Set(items.flat().map(({ text }) => text))];
    }
  }
  return undefined;
}

/** Whether there is a `CHECK (json_valid(column))`, the only way to declare JSON in a STRICT table. */
export function mustBeJson(checks: Check[], column: string): boolean {
  return checks.some((check) => {
    const [name, call, ...rest] = withoutNullCase(check.expression, column);
    return (
      isWord(name, "json_valid") &&
      call?.children.length === 1 &&
      isColumn(call.children[0], column) &&
      rest.length === 0
    );
  });
}

/** SQLite unquotes an expression that starts with a quote as if it were a name, and drops the rest. */
function unnamed({ text, children }: Token): string {
  return /^['"`[]/.test(text) ? (children[0]?.text ?? text) : text;
}

function namesIn(tokens: Token[]): string[] {
  return tokens.flatMap((token, index) => {
    if (token.kind === "group") return namesIn(token.children);
    const isCall = token.kind === "word" && tokens[index + 1]?.kind === "group";
    return token.kind === "string" || isCall ? [] : [foldCase(token.text)];
  });
}

function isColumn(token: Token | undefined, column: string): boolean {
  return (token?.kind === "word" || token?.kind === "name") && foldCase(token.text) === foldCase(column);
}

/** Drops spare parentheses, and a `column IS NULL OR` that changes nothing, since NULL passes any check. */
function withoutNullCase(tokens: Token[], column: string): Token[] {
  const isNullTest = ([subject, is, nothing]: Token[]): boolean =>
    isColumn(subject, column) && isWord(is, "is") && isWord(nothing, "null");
  if (tokens.length === 1 && tokens[0]?.kind === "group") return withoutNullCase(tokens[0].children, column);
  if (isNullTest(tokens) && isWord(tokens[3], "or")) return withoutNullCase(tokens.slice(4), column);
  if (isWord(tokens.at(-4), "or") && isNullTest(tokens.slice(-3))) return withoutNullCase(tokens.slice(0, -4), column);
  return tokens;
}
