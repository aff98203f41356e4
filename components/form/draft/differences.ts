import { getOwn, isJsonObject, type JsonValue, jsonEqual } from "@/lib/views/json";

export interface Difference {
  /** The keys that lead to it within a JSON value. Empty when the whole value differs. */
  path: string[];
  before: JsonValue | undefined;
  after: JsonValue | undefined;
}

const CONTEXT = 40;
const EXCERPT_LENGTH = 400;

/** Where two values differ, as deep as both are objects. */
export function differences(
  before: JsonValue | undefined,
  after: JsonValue | undefined,
  path: string[] = [],
): Difference[] {
  if (jsonEqual(before, after)) return [];
  if (!isJsonObject(before) || !isJsonObject(after)) return [{ path, before, after }];
  const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...keys].flatMap((key) => differences(getOwn(before, key), getOwn(after, key), [...path, key]));
}

/** The part of a long text where it first parts from another, so that a change deep inside it can be seen. */
export function excerpt(text: string, other: string): string {
  if (text.length <= EXCERPT_LENGTH && other.length <= EXCERPT_LENGTH) return text;
  let same = 0;
  while (same < text.length && text[same] === other[same]) same += 1;
  const from = Math.max(0, same - CONTEXT);
  const to = from + EXCERPT_LENGTH;
  return `${from > 0 ? "…" : ""}${text.slice(from, to)}${to < text.length ? "…" : ""}`;
}
