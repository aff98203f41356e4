import { z } from "zod";
import { isJsonObject } from "./json.ts";
import { defOf } from "./map-schema.ts";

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
      // A check that replaces the value must build on the real one, not on the watched copy.
      if (trial.value !== value) return check._zod.check(payload);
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

/** A copy that tells when an absent key is read, or when its keys are listed while one of `fields` is absent. */
function watched(value: unknown, fields: string[], onMissing: () => void): unknown {
  if (Array.isArray(value)) return value.map((item) => watched(item, [], onMissing));
  if (!isJsonObject(value)) return value;
  const copy = Object.fromEntries(Object.entries(value).map(([key, item]) => [key, watched(item, [], onMissing)]));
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
