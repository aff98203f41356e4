// The rules that a project's code adds: attached Zod models and validators.

import type { z } from "zod";
import type { StoredRow } from "../../db/statements/selection.ts";
import type { Grant } from "../../policy/grant.ts";
import { type PartAccess, partExists, wholePart } from "../../policy/parts/part.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import { REQUIRED_MESSAGE } from "../../views/check-field.ts";
import { diffValue } from "../../views/diff.ts";
import { getOwn, type JsonObject, type JsonValue } from "../../views/json.ts";
import { patchIssues } from "../../views/patch-issues.ts";
import { LouverError } from "../../wire/errors.ts";
import { fieldErrors } from "../field-errors.ts";
import type { Run } from "../record-operation.ts";

const UNSEEN_RULE = "This change breaks a rule on a field that your role can't see.";
const REQUIRED_OF_OTHERS =
  "This is required, but your role can't set it. Leave out what holds it, or ask someone who can.";

export type Problem = [field: string, message: string];

/** What a field's own model says of the value that is to be written. */
export function modelProblems(
  field: FieldAccess,
  stored: JsonValue | undefined,
  value: JsonValue,
  patch: JsonValue,
): Problem[] {
  const { schema } = field.settings;
  if (!schema || (value === null && (field.column.type.kind === "json" || meansAbsent(schema)))) return [];
  // Replacing a value that is partly protected does not write the parts that were put back.
  const written = field.parts ? (diffValue(stored, value) ?? {}) : patch;
  return patchIssues(schema, stored ?? undefined, value, written).map(({ path, message }) => {
    const part = knownPart(field, path);
    if (!part) return [field.name, UNSEEN_RULE];
    const whenAbsent = part.views[stored === undefined ? "create" : "update"] ? REQUIRED_MESSAGE : REQUIRED_OF_OTHERS;
    return [[field.name, ...path].join("."), message.endsWith("received undefined") ? whenAbsent : message];
  });
}

/** Rules across fields, and validators. They run before the commit, on the row as defaults and triggers left it. */
export async function checkWrittenRow(run: Run, data: JsonObject, after: StoredRow, before?: StoredRow): Promise<void> {
  const { schema, validators = [] } = run.grant.model.code;
  if (!schema && validators.length === 0) return;
  const [row, original] = [valuesOf(run.grant, after), before && valuesOf(run.grant, before)];
  const problems = (
    schema ? patchIssues(schema, original && fitted(schema, original), fitted(schema, row), data) : []
  ).map(({ path, message }): Problem => [path.join("."), message]);
  const changed = Object.keys(data);
  for (const validator of validators) {
    const context = {
      write: before ? "update" : "create",
      before: original ?? null,
      changed,
      principal: run.context.principal,
    } as const;
    problems.push(...Object.entries((await validator(row, context)) ?? {}).filter(([, message]) => message));
  }
  if (problems.length === 0) return;
  const placed = problems.filter(([name]) => isKnownName(run.grant, name));
  if (placed.length > 0) throw fieldErrors(placed);
  throw new LouverError("VALIDATION_ERROR", problems.find(([name]) => name === "")?.[1] ?? UNSEEN_RULE, { fields: {} });
}

function valuesOf({ model }: Grant, row: StoredRow): JsonObject {
  const columns = model.table.columns.filter((column) => column.privileges.select);
  return Object.fromEntries(columns.map((column) => [column.name, row.value(column)]));
}

/** The columns that the model speaks of. */
function fitted({ shape }: z.ZodObject, row: JsonObject): JsonObject {
  const isModelled = ([name, value]: [string, JsonValue]): boolean => {
    const schema: z.ZodType | undefined = getOwn(shape, name);
    return schema !== undefined && !(value === null && meansAbsent(schema));
  };
  return Object.fromEntries(Object.entries(row).filter(isModelled));
}

/** A column can't be absent, so NULL stands for that under `.optional()`. */
function meansAbsent(schema: z.ZodType): boolean {
  return !schema.safeParse(null).success && schema.safeParse(undefined).success;
}

function isKnownName(grant: Grant, name: string): boolean {
  return [...grant.fields.values()].some((field) => {
    const path = name.startsWith(`${field.name}.`) ? name.slice(field.name.length + 1).split(".") : undefined;
    return (name === field.name || path !== undefined) && knownPart(field, path ?? []) !== undefined;
  });
}

function knownPart(field: FieldAccess, path: string[]): PartAccess | undefined {
  let part = wholePart(field);
  // A rule's path skips list indexes.
  for (const key of path.filter((step) => !/^\d+$/.test(step))) {
    if (!partExists(part)) return undefined;
    part = part.at(key);
  }
  return partExists(part) ? part : undefined;
}
