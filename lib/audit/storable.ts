// A request's own text must never be what keeps its record out of the log.
import { createHash } from "node:crypto";
import { isExactNumber, isJsonObject, type JsonObject, type JsonValue, setOwn } from "../views/json.ts";

const UNSTORABLE = /[\0\p{Surrogate}]/gu;
const CUT = "…";
// PostgreSQL refuses an index entry of more than about 2,700 bytes.
const LONGEST_NAME = 400;
const LONGEST_TEXT = 10_000;
const LARGEST_DOCUMENT = 100_000;
const DEEPEST_DOCUMENT = 40;

export function storableText(text: string, limit: number = LONGEST_TEXT): string {
  return (text.length > limit ? text.slice(0, limit) + CUT : text).replace(UNSTORABLE, "\uFFFD");
}

/** For a value that records are found by. One that had to be altered ends in a digest, so two never become one. */
export function storableName(name: string): string {
  const text = storableText(name, LONGEST_NAME);
  if (text === name) return name;
  return `${text}#${createHash("sha256").update(name, "utf16le").digest("hex").slice(0, 32)}`;
}

/** A copy of bounded size and depth. `…` marks each place where something was left out. */
export function storableDocument(document: JsonObject): JsonObject {
  let room = LARGEST_DOCUMENT;

  const copyText = (text: string): string => {
    const kept = storableText(text);
    room -= kept.length;
    return kept;
  };
  const copyList = (list: JsonValue[], depth: number): JsonValue[] => {
    const kept: JsonValue[] = [];
    for (const item of list) {
      if (room <= 0) return [...kept, CUT];
      kept.push(copy(item, depth + 1));
    }
    return kept;
  };
  const copyObject = (object: JsonObject, depth: number): JsonObject => {
    const kept: JsonObject = {};
    for (const [key, item] of Object.entries(object)) {
      if (room <= 0) return { ...kept, [CUT]: CUT };
      setOwn(kept, copyText(key), copy(item, depth + 1));
    }
    return kept;
  };
  const copy = (value: JsonValue, depth: number): JsonValue => {
    room -= 2;
    if (typeof value === "string") return copyText(value);
    if (Array.isArray(value)) return depth < DEEPEST_DOCUMENT ? copyList(value, depth) : CUT;
    if (isJsonObject(value)) return depth < DEEPEST_DOCUMENT ? copyObject(value, depth) : CUT;
    if (isExactNumber(value) && value.text.length > LONGEST_TEXT) return copyText(value.text);
    room -= String(value).length;
    return value;
  };
  return copyObject(document, 0);
}
