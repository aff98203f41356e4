import type { Random } from "./random.ts";

const PRINTABLE = Array.from({ length: 95 }, (_, at) => String.fromCharCode(32 + at));
const ESCAPE = String.raw`\\(?:[pPu]\{[^}]*\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|k<[^>]*>|.)`;
const TOKEN = new RegExp(
  String.raw`${ESCAPE}|\[(?:\\.|[^\]\\])*\]|\((?:\?(?:<?[=!]|<[^>]*>|[a-z-]*:))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|.`,
  "gsu",
);
const QUANTIFIER = /^(?:([*+?])|\{(\d+)(,(\d*))?\})/;

type Writer = () => string;

interface Reader {
  tokens: string[];
  flags: string;
  random: Random;
  /** How many repeats beyond its least an open quantifier may take. */
  stretch: number;
  groupCount: number;
  captures: Map<string, string>;
}

/** Text written from a pattern's own parts. Lookarounds are skipped, so the caller tests the result. */
export function textMatching(pattern: RegExp, stretch: number, random: Random): string {
  const tokens = [...(pattern.source.match(TOKEN) ?? [])];
  const flags = /[uv]/.test(pattern.flags) ? "u" : "";
  return readChoice({ tokens, flags, random, stretch, groupCount: 0, captures: new Map() })();
}

function readChoice(reader: Reader): Writer {
  const branches: Writer[][] = [[]];
  for (let token = reader.tokens.shift(); token !== undefined && token !== ")"; token = reader.tokens.shift()) {
    if (token === "|") branches.push([]);
    else branches.at(-1)?.push(readRepeat(readAtom(token, reader), reader));
  }
  return () => reader.random.pick(branches).reduce((text, write) => text + write(), "");
}

function readRepeat(write: Writer, reader: Reader): Writer {
  const match = QUANTIFIER.exec(reader.tokens[0] ?? "");
  if (!match) return write;
  reader.tokens.shift();
  const [, sign, least, comma, most] = match;
  const low = sign ? Number(sign === "+") : Number(least);
  let high = low + reader.stretch;
  if (sign === "?") high = 1;
  else if (!sign && !comma) high = low;
  else if (most) high = Math.min(high, Number(most));
  return () => Array.from({ length: reader.random.integer(low, high) }, write).join("");
}

function readAtom(token: string, reader: Reader): Writer {
  if (token.startsWith("(")) return readGroup(token, reader);
  if (["^", "$", "\\b", "\\B"].includes(token)) return () => "";
  const reference = /^\\(?:([1-9])|k<(.*)>)$/.exec(token);
  if (reference) return () => reader.captures.get(reference[1] ?? reference[2] ?? "") ?? "";
  if (!/^[\\[.]/.test(token)) return () => token;
  const characters = charactersMatching(token, reader.flags);
  return () => reader.random.pick(characters) ?? "";
}

function readGroup(opening: string, reader: Reader): Writer {
  const name = /^\(\?<([^=!].*)>$/.exec(opening)?.[1];
  const labels = opening === "(" || name ? [String(++reader.groupCount), name ?? ""] : [];
  const write = readChoice(reader);
  if (/[=!]$/.test(opening)) return () => "";
  return () => {
    const text = write();
    for (const label of labels) reader.captures.set(label, text);
    return text;
  };
}

/** Asks the engine which characters a class takes, so that no class syntax is parsed here. */
function charactersMatching(token: string, flags: string): string[] {
  const pattern = new RegExp(`^${token}$`, flags);
  const found = PRINTABLE.filter((character) => pattern.test(character));
  for (let code = 0; found.length === 0 && code < 0x20000; code += 64) {
    const block = Array.from({ length: 64 }, (_, at) => String.fromCodePoint(code + at));
    found.push(...block.filter((character) => pattern.test(character)));
  }
  return found;
}
