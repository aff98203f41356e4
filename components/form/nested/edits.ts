import {
  getOwn,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  jsonEqual,
  numberFromText,
  setOwn,
} from "@/lib/views/json";

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

/** A copy with one key set, or removed for `undefined`. */
export function withKey(object: JsonObject, key: string, value: JsonValue | undefined): JsonObject {
  const next = { ...object };
  if (value === undefined) delete next[key];
  else setOwn(next, key, value);
  return next;
}

export function moveItem(items: JsonValue[], from: number, to: number): JsonValue[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, ...items.slice(from, from + 1));
}

/** Half-typed text stays text, which the model then refuses. */
export function numberOrText(text: string): JsonValue {
  return JSON_NUMBER.test(text) ? numberFromText(text) : text;
}

/** The stored item that each item came from, so that a move or a removal does not mark the others as edited. */
export function startsOfItems(items: JsonValue[], stored: JsonValue[]): (JsonValue | undefined)[] {
  const free = new Map(stored.entries());
  const starts = new Array<JsonValue | undefined>(items.length).fill(undefined);
  const pairBy = (likeness: (item: JsonValue, other: JsonValue, isInPlace: boolean) => number): void => {
    for (const [index, item] of items.entries()) {
      if (starts[index] !== undefined) continue;
      const scores = [...free].map(([at, other]) => ({ at, score: likeness(item, other, at === index) }));
      const [best] = scores.filter(({ score }) => score > 0).sort((left, right) => right.score - left.score);
      if (!best) continue;
      starts[index] = free.get(best.at);
      free.delete(best.at);
    }
  };
  pairBy((item, other) => Number(jsonEqual(item, other)));
  pairBy((item, other, isInPlace) => sharedKeys(item, other) * 2 + Number(isInPlace));
  return starts;
}

function sharedKeys(item: JsonValue, other: JsonValue): number {
  if (!isJsonObject(item) || !isJsonObject(other)) return 0;
  return Object.entries(item).filter(([key, value]) => jsonEqual(value, getOwn(other, key))).length;
}
