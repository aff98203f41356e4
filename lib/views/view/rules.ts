import type { z } from "zod";
import { schemasAt } from "../inner-schemas.ts";
import { isJsonObject, setOwn } from "../json.ts";
import { childrenOf, defOf } from "../map-schema.ts";
import type { Selection } from "./selection.ts";

type Check = z.core.$ZodCheck<unknown>;

/** The model's checks for its view. A custom rule runs, but has no say from the moment it reads a dropped field. */
export function viewChecks(model: z.ZodType, selection: Selection): Check[] {
  const checks = (defOf(model).checks ?? []) as Check[];
  return checks.map((check) => {
    if (!["custom", "overwrite", "property"].includes(check._zod.def.check)) return check;
    const internals: Check["_zod"] = Object.create(check._zod);
    internals.check = (payload) => runRule(check, payload, model, selection);
    return Object.create(check, { _zod: { value: internals } });
  });
}

function runRule(
  check: Check,
  payload: z.core.ParsePayload,
  model: z.ZodType,
  selection: Selection,
): void | Promise<void> {
  const issues = [...payload.issues];
  let issuesBeforeRead: number | undefined;
  const value = watch(payload.value, [model], selection, () => {
    issuesBeforeRead ??= issues.length;
  });
  const trial = { value, issues };
  const settle = (): void => {
    payload.issues.push(...issues.slice(payload.issues.length, issuesBeforeRead));
    if (issuesBeforeRead === undefined && check._zod.def.check === "overwrite") payload.value = trial.value;
  };
  const recover = (error: unknown): void => {
    if (issuesBeforeRead === undefined) throw error;
    settle();
  };
  try {
    const result = check._zod.check(trial);
    if (result instanceof Promise) return result.then(settle, recover);
    settle();
  } catch (error) {
    recover(error);
  }
}

/** A copy of the value in which each dropped field is an unlisted property that reports being read. */
function watch(value: unknown, models: z.ZodType[], selection: Selection, onRead: () => void): unknown {
  if (models.length === 0) return value;
  if (Array.isArray(value)) return value.map((item) => watch(item, models, selection, onRead));
  if (!isJsonObject(value)) return value;
  const copy: Record<string, unknown> = {};
  for (const key of new Set([...Object.keys(value), ...declaredKeys(models)])) {
    const fields = models.flatMap((model) => schemasAt(model, key, value));
    if (Object.hasOwn(value, key)) setOwn(copy, key, watch(value[key], fields, selection, onRead));
    else if (fields.some(selection.drops)) Object.defineProperty(copy, key, { get: onRead, set: onRead });
  }
  return copy;
}

function declaredKeys(models: z.ZodType[]): string[] {
  const keys: string[] = [];
  const layers = new Set(models);
  for (const layer of layers) {
    const def = defOf(layer);
    if (def.type === "object") keys.push(...Object.keys(def.shape));
    else for (const child of childrenOf(layer)) layers.add(child);
  }
  return keys;
}
