import { getOwn, isJsonObject, type JsonValue, setOwn } from "./json.ts";
import { PatchError } from "./merge.ts";
import type { Whole } from "./patch-types.ts";

/** Dotted text, or a list of keys for when one of them has a dot in it. */
export type ValuePath = string | readonly (string | number)[];

type Keys<Path> = Path extends `${infer Key}.${infer Rest}`
  ? [Key, ...Keys<Rest>]
  : Path extends string
    ? [Path]
    : Path;

type Child<Value, Key extends string> = unknown extends Value
  ? unknown
  : Value extends Whole
    ? never
    : Value extends readonly unknown[]
      ? Key extends `${number}`
        ? Key extends keyof Value
          ? Value[Key]
          : number extends Value["length"]
            ? Value[number]
            : never
        : never
      : Key extends keyof Value
        ? Value[Key] | (string extends keyof Value ? undefined : never)
        : Key extends `${infer Index extends number & keyof Value}`
          ? Value[Index]
          : never;

type Descend<Value, Path> = Path extends readonly [infer Key extends string | number, ...infer Rest]
  ? Descend<Child<Value, `${Key}`>, Rest>
  : Path extends readonly []
    ? Value
    : never;

/** What a path holds, or `never`. It follows the one path given, so a recursive model has no depth limit. */
export type ValueAt<Value, Path> = Descend<Value, Keys<Path>>;

export function keysOf(path: ValuePath): string[] {
  return typeof path === "string" ? path.split(".") : path.map(String);
}

/** A copy of `value` with what is at `keys` replaced. `undefined` from `change` takes the field or the item out. */
export function changeAt(
  value: JsonValue | undefined,
  keys: string[],
  change: (present: JsonValue | undefined) => JsonValue | undefined,
  walked: string[] = [],
): JsonValue | undefined {
  const [key, ...rest] = keys;
  if (key === undefined) return change(value);
  const path = [...walked, key];
  if (Array.isArray(value)) {
    const at = Number(key);
    if (!/^\d+$/.test(key) || at >= value.length) throw new PatchError(`There is no item ${path.join(".")}.`, path);
    const item = changeAt(value[at], rest, change, path);
    return item === undefined ? value.toSpliced(at, 1) : value.with(at, item);
  }
  if (value !== undefined && value !== null && !isJsonObject(value)) {
    throw new PatchError(`There is no field ${path.join(".")}.`, path);
  }
  const copy = { ...value };
  const field = changeAt(getOwn(copy, key), rest, change, path);
  if (field !== undefined) setOwn(copy, key, field);
  else if (Object.hasOwn(copy, key)) delete copy[key];
  else return value;
  return copy;
}
