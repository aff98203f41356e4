import { z } from "zod";
import { type ComputedField, computedFieldsOf } from "./computed.ts";
import { isJsonObject } from "./json.ts";
import { defOf } from "./map-schema.ts";
import { MISSING, maybeMissing } from "./missing.ts";

type Check = z.core.$ZodCheck<unknown>;

/**
 * A schema's checks, for its partial. A rule across fields still holds, but has no say once it reads a missing field:
 * that is for `applyPatch` to judge, on the merged result.
 */
export function checksForPartial(schema: z.ZodType): Check[] {
  const def = defOf(schema);
  const fields = def.type === "object" ? Object.keys(z.core.util.rawShape(def) ?? def.shape) : [];
  return ((def.checks ?? []) as Check[]).map((check) =>
    ["custom", "overwrite"].includes(check._zod.def.check) ? unlessMissing(check, fields) : check,
  );
}

function unlessMissing(check: Check, fields: string[]): Check {
  const guarded: Check = new z.core.$ZodCheck({ check: "custom", when: check._zod.def.when });
  guarded._zod.check = (payload: z.core.ParsePayload): void | Promise<void> => {
    let readMissing = false;
    const value = watched(payload.value, fields, () => {
      readMissing = true;
    });
    const trial: z.core.ParsePayload = { value, issues: [] };
    const finish = (): void | Promise<void> => {
      if (readMissing) return;
      // A check that alters the value must build on the real one, not on the watched copy.
      if (trial.value !== value || check._zod.def.check === "overwrite") return check._zod.check(payload);
      payload.issues.push(...trial.issues);
    };
    const fail = (error: unknown): void => {
      if (!readMissing) throw error;
    };
    try {
      const pending = check._zod.check(trial);
      return pending instanceof Promise ? pending.then(finish, fail) : finish();
    } catch (error) {
      return fail(error);
    }
  };
  return guarded;
}

/** An object's computed fields, for its partial: each is missing when a field that it reads is. */
export function computedForPartial(schema: z.ZodType): Record<string, ComputedField<unknown>> {
  const entries = Object.entries(computedFieldsOf(schema)).map(([name, field]) => [
    name,
    { schema: maybeMissing(field.schema), compute: (value: unknown): unknown => computeIfPresent(field, value) },
  ]);
  return Object.fromEntries(entries);
}

function computeIfPresent(field: ComputedField<unknown>, value: unknown): unknown {
  let readMissing = false;
  const copy = watched(value, [], () => {
    readMissing = true;
  });
  try {
    field.compute(copy);
  } catch (error) {
    if (!readMissing) throw error;
  }
  // Computed anew, so that no watched copy ends up in the result.
  return readMissing ? MISSING : field.compute(value);
}

/** A copy that tells when an absent key is read, or when its keys are listed while one of `fields` is absent. */
function watched(value: unknown, fields: string[], onMissing: () => void): unknown {
  if (Array.isArray(value)) return value.map((item) => watched(item, [], onMissing));
  if (!isJsonObject(value)) return value;
  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(value)) {
    // A view parses the fields for a computation as they are read, so none is read early.
    let item: unknown;
    const get = (): unknown => (item ??= watched(value[key], [], onMissing));
    const set = (next: unknown): void => {
      item = next;
    };
    Object.defineProperty(copy, key, { get, set, enumerable: true, configurable: true });
  }
  const notice = (key: string | symbol): void => {
    if (typeof key === "string" && copy[key] === undefined) onMissing();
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
    ownKeys(target: object): (string | symbol)[] {
      fields.forEach(notice);
      return Reflect.ownKeys(target);
    },
  });
}
