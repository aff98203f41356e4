import type { z } from "zod";
import { type ComputedField, computedFieldsOf } from "./computed.ts";
import { type Gaps, watched } from "./gaps.ts";
import { defOf } from "./map-schema.ts";
import { MISSING, maybeMissing } from "./missing.ts";

type Check = z.core.$ZodCheck<unknown>;

/** What each derived check was made from, so that a partial of a view watches the model's rule once, for both. */
const origins = new WeakMap<Check, { rule: Check; gaps: Gaps[] }>();

/**
 * A model's checks, for its view or its partial. A custom rule runs, but has no say from the moment it reads a gap:
 * that is for `applyPatch` to judge, on the whole value.
 */
export function derivedChecks(model: z.ZodType, added: Gaps): Check[] {
  return ((defOf(model).checks ?? []) as Check[]).map((check) => {
    if (!["custom", "overwrite", "property"].includes(check._zod.def.check)) return check;
    const { rule, gaps: earlier } = origins.get(check) ?? { rule: check, gaps: [] };
    const gaps = [...earlier, added];
    const internals: Check["_zod"] = Object.create(rule._zod);
    internals.check = (payload) => runRule(rule, payload, gaps);
    const derived: Check = Object.create(rule, { _zod: { value: internals } });
    origins.set(derived, { rule, gaps });
    return derived;
  });
}

function runRule(rule: Check, payload: z.core.ParsePayload, gaps: Gaps[]): void | Promise<void> {
  const issues = [...payload.issues];
  let issuesBeforeRead: number | undefined;
  const value = watched(payload.value, gaps, () => {
    issuesBeforeRead ??= issues.length;
  });
  const trial = { value, issues };
  const settle = (): void | Promise<void> => {
    const altersValue = trial.value !== value || rule._zod.def.check === "overwrite";
    // A rule that alters the value must build on the real one, not on the watched copy.
    if (altersValue && issuesBeforeRead === undefined) return rule._zod.check(payload);
    payload.issues.push(...issues.slice(payload.issues.length, issuesBeforeRead));
  };
  const recover = (error: unknown): void | Promise<void> => {
    if (issuesBeforeRead === undefined) throw error;
    return settle();
  };
  try {
    const result = rule._zod.check(trial);
    return result instanceof Promise ? result.then(settle, recover) : settle();
  } catch (error) {
    return recover(error);
  }
}

/** An object's computed fields, for its partial: each is missing when a field that it reads is. */
export function computedForPartial(schema: z.ZodType, gaps: Gaps): Record<string, ComputedField<unknown>> {
  const entries = Object.entries(computedFieldsOf(schema)).map(([name, field]) => [
    name,
    { schema: maybeMissing(field.schema), compute: (value: unknown): unknown => computeIfPresent(field, value, gaps) },
  ]);
  return Object.fromEntries(entries);
}

function computeIfPresent(field: ComputedField<unknown>, value: unknown, gaps: Gaps): unknown {
  let readMissing = false;
  const copy = watched(value, [gaps], () => {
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
