// What a name such as `email` or `address.street` stands for, and its value in clear.

import { Selection, type StoredRow } from "../../db/statements/selection.ts";
import { keyCellsOf } from "../../db/statements/write-rows.ts";
import type { Grant } from "../../policy/grant.ts";
import { type PartAccess, splitPartName, wholePart } from "../../policy/parts/part.ts";
import { loadedParts } from "../../policy/parts/part-modes.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import type { RevealPermission } from "../../views/field.ts";
import { getOwn, isJsonObject, type JsonValue } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import type { Services } from "../context.ts";
import { findRow } from "../read/find-row.ts";
import { presentValue } from "../read/present-values.ts";
import { selectFields } from "../read/read-plan.ts";
import { noSuchField } from "../read/resolve-field.ts";
import { plainKey } from "../record-key.ts";
import type { Run } from "../record-operation.ts";

export interface RevealTarget {
  name: string;
  field: FieldAccess;
  /** Empty for the whole field. */
  path: string[];
  part: PartAccess;
}

export type RevealableTarget = RevealTarget & { permission: RevealPermission };

/** Undefined for whatever the role's load view does not hold. */
export function findTarget(grant: Grant, name: string): RevealTarget | undefined {
  // Only the columns that the role knows of, so that a denied one can't change what a name means.
  const known = new Map([...grant.fields].flatMap(([key, field]) => (field.views.load ? [[key, field.column]] : [])));
  const inside = splitPartName(known, name);
  const field = grant.fields.get(inside?.column.name ?? name);
  if (!field?.views.load) return undefined;
  const path = inside?.path ?? [];
  const part = path.reduce((outer, key) => (outer.mixedBy ? outer.at(key) : outer), wholePart(field));
  return part.views.load ? { name, field, path, part } : undefined;
}

/** Throws `FIELD_NOT_ALLOWED` unless the role may reveal it, at once or with approval. */
export function revealableTarget(grant: Grant, name: string): RevealableTarget {
  const target = findTarget(grant, name);
  if (!target) throw noSuchField(grant, name);
  const { reveal, mixedBy, action } = target.part;
  if (reveal) return { ...target, permission: reveal };
  const role = grant.access.role.name;
  const message =
    mixedBy === "actions"
      ? `"${name}" has rules inside it. Name the part to reveal, with a dot.`
      : action === "allow"
        ? `The ${role} role already reads "${name}" in clear.`
        : `The ${role} role may not reveal "${name}".`;
  throw new LouverError("FIELD_NOT_ALLOWED", message, { field: name });
}

/** The row, within the run's grant, and its plain key, which the audit record gets too. */
export async function findTargetRow(
  run: Run,
  givenKey: string,
  { field }: RevealTarget,
): Promise<{ row: StoredRow; key: string }> {
  const { model } = run.grant;
  const selection = selectFields(new Selection().whole(model.keyColumns), [inClear(field)], "whole");
  const row = await findRow(run, givenKey, { selection });
  const key = plainKey(model, keyCellsOf(model, row));
  if (key === null) throw new Error("A row that was found by its key has none.");
  run.trail.noteRows(model, [key]);
  return { row, key };
}

/** A write-only part stays out of it, as it does for every role. */
export function clearValue(services: Services, { field, path }: RevealTarget, row: StoredRow): JsonValue {
  return valueAt(loadedParts(field.settings.parts, presentValue(services, inClear(field), row)), path);
}

function inClear(field: FieldAccess): FieldAccess {
  return { ...field, action: "allow", parts: undefined };
}

/** A path passes through a list, and gives one value for each of its items. */
function valueAt(value: JsonValue, path: string[]): JsonValue {
  const [key, ...rest] = path;
  if (key === undefined) return value;
  if (Array.isArray(value)) return value.map((item) => valueAt(item, path));
  return isJsonObject(value) ? valueAt(getOwn(value, key) ?? null, rest) : null;
}
