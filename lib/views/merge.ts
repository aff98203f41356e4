import { addDecimals, type Decimal, formatDecimal, parseDecimal } from "./decimal.ts";
import {
  getOwn,
  isClassInstance,
  isExactNumber,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  jsonEqual,
  numberFromText,
  setOwn,
} from "./json.ts";

export const PATCH_OPERATORS = ["$set", "$unset", "$increment", "$decrement", "$append", "$remove"] as const;
export type PatchOperator = (typeof PATCH_OPERATORS)[number];

/** A patch that can't be applied. `path` leads from the patched value to the fault. */
export class PatchError extends Error {
  readonly path: string[];

  constructor(message: string, path: string[]) {
    super(message);
    this.name = "PatchError";
    this.path = path;
  }
}

export function operatorOf(patch: JsonValue): PatchOperator | undefined {
  return isJsonObject(patch) ? PATCH_OPERATORS.find((operator) => Object.hasOwn(patch, operator)) : undefined;
}

/** True for a patch that merges into an object, and false for one that replaces the value. */
export function isMerge(patch: JsonValue): patch is JsonObject {
  return isJsonObject(patch) && operatorOf(patch) === undefined;
}

/** Objects merge, anything else replaces, and operators apply at any depth. `undefined` is an absent value. */
export function mergePatch(
  original: JsonValue | undefined,
  patch: JsonValue,
  path: string[] = [],
): JsonValue | undefined {
  if (!isJsonObject(patch)) return patch;
  const operator = operatorOf(patch);
  if (operator) {
    if (Object.keys(patch).length > 1) throw new PatchError(`${operator} must be the only key of its object.`, path);
    return applyOperator(original, operator, patch[operator] ?? null, path);
  }
  if (isClassInstance(original)) {
    throw new PatchError("An instance of a class can't be merged into. Give a plain object, or use $set.", path);
  }
  const merged: JsonObject = isJsonObject(original) ? { ...original } : {};
  for (const [key, change] of Object.entries(patch)) {
    const value = mergePatch(getOwn(merged, key), change, [...path, key]);
    if (value === undefined) delete merged[key];
    else setOwn(merged, key, value);
  }
  return merged;
}

function applyOperator(
  original: JsonValue | undefined,
  operator: PatchOperator,
  operand: JsonValue,
  path: string[],
): JsonValue | undefined {
  switch (operator) {
    case "$set":
      return operand;
    case "$unset":
      if (operand !== true) throw new PatchError("$unset takes true.", path);
      return undefined;
    case "$increment":
    case "$decrement": {
      const amount = decimalOf(operand);
      const present = decimalOf(original);
      if (!amount) throw new PatchError(`${operator} takes a number.`, path);
      if (!present) throw new PatchError(`${operator} needs the present value to be a number.`, path);
      const signed = operator === "$increment" ? amount : { ...amount, units: -amount.units };
      const sum = formatDecimal(addDecimals(present, signed));
      return typeof original === "string" ? sum : numberFromText(sum);
    }
    case "$append":
    case "$remove": {
      const items = original ?? [];
      if (!Array.isArray(operand)) throw new PatchError(`${operator} takes a list.`, path);
      if (!Array.isArray(items)) throw new PatchError(`${operator} needs the present value to be a list.`, path);
      if (operator === "$append") return [...items, ...operand];
      return original && items.filter((item) => !operand.some((unwanted) => jsonEqual(item, unwanted)));
    }
  }
}

function decimalOf(value: JsonValue | undefined): Decimal | undefined {
  const isNumeric = typeof value === "number" || typeof value === "string" || isExactNumber(value);
  return isNumeric ? parseDecimal(String(value)) : undefined;
}

/** Whether the patch's outcome, or its success, depends on the value that it is applied to. */
export function buildsOnPresentValue(patch: JsonValue): boolean {
  const operator = operatorOf(patch);
  if (operator) return operator !== "$set" && operator !== "$unset";
  return isJsonObject(patch) && Object.values(patch).some(buildsOnPresentValue);
}
