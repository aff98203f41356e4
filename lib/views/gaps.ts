import type { z } from "zod";
import { schemasAt } from "./inner-schemas.ts";
import { getOwn, isJsonObject } from "./json.ts";
import { childrenOf, defOf } from "./map-schema.ts";

/** Where a derived schema's value may lack what the model's would hold. */
export interface Gaps {
  /** A view drops fields for good. A partial's may yet be given, so listing an object's keys counts as reading them. */
  kind: "dropped" | "missing";
  models: z.ZodType[];
  /** Whether a value may lack this key, given the schemas that the models have for it. */
  allows(key: string, fields: z.ZodType[]): boolean;
  inside(key: string, fields: z.ZodType[]): Gaps;
}

/** A copy of the value that calls `onRead` when one of its gaps is read. */
export function watched(value: unknown, gaps: Gaps[], onRead: () => void): unknown {
  if (gaps.every(({ models }) => models.length === 0)) return value;
  if (Array.isArray(value)) return value.map((item) => watched(item, gaps, onRead));
  if (!isJsonObject(value)) return value;

  const fieldsAt = ({ models }: Gaps, key: string): z.ZodType[] =>
    models.flatMap((model) => schemasAt(model, key, value));
  const isGap = (key: string, among: Gaps[]): boolean => among.some((gap) => gap.allows(key, fieldsAt(gap, key)));
  const absentKeys = (among: Gaps[]): string[] =>
    holdersOf(among)
      .flatMap(declaredKeys)
      .filter((key) => !Object.hasOwn(value, key) && isGap(key, among));

  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(value)) {
    // A view parses the fields for a computation as they are read, so none is read early.
    let item: unknown;
    const get = (): unknown => {
      item ??= watched(
        getOwn(value, key),
        gaps.map((gap) => gap.inside(key, fieldsAt(gap, key))),
        onRead,
      );
      if (item === undefined && isGap(key, gaps)) onRead();
      return item;
    };
    const set = (next: unknown): void => {
      item = next;
    };
    Object.defineProperty(copy, key, { get, set, enumerable: true, configurable: true });
  }
  for (const key of absentKeys(gaps))
    Object.defineProperty(copy, key, { get: onRead, set: onRead, configurable: true });

  const missing = gaps.filter(({ kind }) => kind === "missing");
  const isIncomplete = absentKeys(missing).length > 0;
  // A proxy can't be cloned, so it is used only where properties can't tell: for lists of keys, and a record's entries.
  if (!isIncomplete && !holdersOf(missing).some((holder) => defOf(holder).type === "record")) return copy;
  const notice = (key: string | symbol): void => {
    if (typeof key === "string" && !Object.hasOwn(value, key) && isGap(key, missing)) onRead();
  };
  return new Proxy(copy, {
    get(target: object, key: string | symbol): unknown {
      notice(key);
      return Reflect.get(target, key);
    },
    has(target: object, key: string | symbol): boolean {
      notice(key);
      return Reflect.has(target, key);
    },
    getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
      notice(key);
      return Reflect.getOwnPropertyDescriptor(target, key);
    },
    ownKeys(target: object): (string | symbol)[] {
      if (isIncomplete) onRead();
      return Reflect.ownKeys(target);
    },
  });
}

/** The objects and records that may describe the value in hand. */
function holdersOf(gaps: Gaps[]): z.ZodType[] {
  const isHolder = (schema: z.ZodType): boolean => ["object", "record"].includes(defOf(schema).type);
  const layers = new Set(gaps.flatMap(({ models }) => models));
  for (const layer of layers) {
    if (!isHolder(layer)) for (const child of childrenOf(layer)) layers.add(child);
  }
  return [...layers].filter(isHolder);
}

function declaredKeys(holder: z.ZodType): string[] {
  const def = defOf(holder);
  if (def.type === "record") return [...(def.keyType._zod.values ?? [])].map(String);
  return def.type === "object" ? Object.keys(def.shape) : [];
}
