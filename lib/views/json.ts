const EXACT_NUMBER = Symbol.for("louver.exact-number");

/** A JSON number that a float would alter, such as `9007199254740993` or `1.10`. */
export class ExactNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  get [EXACT_NUMBER](): true {
    return true;
  }

  toString(): string {
    return this.text;
  }
}

export type JsonValue = null | boolean | number | string | ExactNumber | JsonValue[] | JsonObject;
export interface JsonObject {
  [key: string]: JsonValue;
}

// A brand, not `instanceof`: the Next.js bundle holds its own copy of the class.
export function isExactNumber(value: unknown): value is ExactNumber {
  return typeof value === "object" && value !== null && EXACT_NUMBER in value;
}

export function isJsonObject(value: unknown): value is JsonObject {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** An object of a user's class. Its fields may be private or inherited, so a copy of it could lose some. */
export function isClassInstance(value: unknown): boolean {
  return Object.prototype.toString.call(value) === "[object Object]" && !isJsonObject(value) && !isExactNumber(value);
}

export function isJsonValue(value: unknown): value is JsonValue {
  if (value === null || typeof value === "string" || typeof value === "boolean") return true;
  if (typeof value === "number") return Number.isFinite(value);
  if (Array.isArray(value)) return value.every(isJsonValue);
  return isExactNumber(value) || (isJsonObject(value) && Object.values(value).every(isJsonValue));
}

/** A plain number where that keeps every digit, and an `ExactNumber` otherwise. */
export function numberFromText(text: string): number | ExactNumber {
  const number = Number(text);
  return String(number) === text ? number : new ExactNumber(text);
}

/** Reads a key as data, so that `constructor` or `__proto__` finds nothing inherited. */
export function getOwn<Value>(object: Readonly<Record<string, Value>>, key: string): Value | undefined {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

/** Writes a key as data: assigning to `__proto__` would set the prototype. */
export function setOwn<Value>(object: Record<string, Value>, key: string, value: Value): void {
  if (key === "__proto__") {
    Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
  } else {
    object[key] = value;
  }
}

/** Deep equality that ignores the order of keys. Numbers are equal when their digits are. */
export function jsonEqual(left: JsonValue | undefined, right: JsonValue | undefined): boolean {
  if (left === right) return true;
  if (isExactNumber(left)) return isExactNumber(right) && left.text === right.text;
  if (Array.isArray(left)) {
    return Array.isArray(right) && left.length === right.length && left.every((item, at) => jsonEqual(item, right[at]));
  }
  if (!isJsonObject(left) || !isJsonObject(right)) return wholesEqual(left, right);
  const keys = Object.keys(left);
  return keys.length === Object.keys(right).length && keys.every((key) => jsonEqual(left[key], getOwn(right, key)));
}

/** A model in code may hold values that JSON has no form for. Instances of other classes equal only themselves. */
function wholesEqual(left: unknown, right: unknown): boolean {
  if (left instanceof Date && right instanceof Date) return Object.is(left.getTime(), right.getTime());
  const isCollection = [Set, Map, Uint8Array].some((kind) => left instanceof kind && right instanceof kind);
  if (!isCollection) return Object.is(left, right);
  return jsonEqual([...(left as Iterable<JsonValue>)], [...(right as Iterable<JsonValue>)]);
}
