import { didYouMean } from "../policy/nearest-name.ts";
import { getOwn, type JsonObject, type JsonValue } from "../views/json.ts";
import { LouverError } from "../wire/errors.ts";
import { readJsonText } from "../wire/request-json.ts";
import type { ParameterKind, QueryShape } from "./route.ts";
import type { RouteMatch } from "./router.ts";

const LONGEST_QUOTED_NAME = 60;

export function splitAtFirst(text: string, separator: string): [before: string, after: string] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, ""] : [text.slice(0, at), text.slice(at + 1)];
}

export function readPathParameters({ parameters }: RouteMatch): JsonObject {
  return Object.fromEntries(parameters.map(([name, encoded]) => [name, decodeUrlPart(encoded)]));
}

// Not URLSearchParams, which turns faulty percent-encoding into other text and so would answer another question.
export function readQuery(query: string, shape: QueryShape = {}): JsonObject {
  const values: JsonObject = {};
  for (const pair of query.replaceAll("+", " ").split("&")) {
    if (pair === "") continue;
    const [encodedName, encodedValue] = splitAtFirst(pair, "=");
    const name = decodeUrlPart(encodedName);
    const kind = getOwn(shape, name);
    if (!kind) throw unknownName("query parameter", name, Object.keys(shape));
    if (Object.hasOwn(values, name)) throw new LouverError("BAD_REQUEST", `"${name}" is given more than once.`);
    values[name] = readParameter(name, kind, decodeUrlPart(encodedValue));
  }
  return values;
}

export function unknownName(kind: string, name: string, known: readonly string[]): LouverError {
  const hint = known.length > 0 ? didYouMean(name, known) : " This route takes none.";
  return new LouverError(
    "BAD_REQUEST",
    `Unknown ${kind} ${JSON.stringify(name.slice(0, LONGEST_QUOTED_NAME))}.${hint}`,
  );
}

function readParameter(name: string, kind: ParameterKind, text: string): JsonValue {
  switch (kind) {
    case "text":
      return text;
    case "json":
      return readJsonText(text, `"${name}"`);
    case "integer":
      if (/^-?\d{1,15}$/.test(text)) return Number(text);
      throw new LouverError("BAD_REQUEST", `"${name}" must be a whole number of at most 15 digits.`);
    case "boolean":
      if (text === "true" || text === "false") return text === "true";
      throw new LouverError("BAD_REQUEST", `"${name}" must be true or false.`);
  }
}

export function decodeUrlPart(encoded: string): string {
  try {
    return decodeURIComponent(encoded);
  } catch {
    throw new LouverError("BAD_REQUEST", "The URL's percent-encoding is faulty. Write a literal % as %25.");
  }
}
