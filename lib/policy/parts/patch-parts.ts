// A patch to a JSON value that the role sees only in part. It is applied to what the role sees, so that its outcome
// tells nothing of the rest, and then what the role can't see or write is put back.
import { getOwn, isJsonObject, type JsonObject, type JsonValue, jsonEqual, setOwn } from "../../views/json.ts";
import { buildsOnPresentValue, isMerge, mergePatch, PatchError } from "../../views/merge.ts";
import type { Keyring } from "../keyring.ts";
import { looksMasked, MASK_REFUSED, REDACTED } from "../masking.ts";
import { type PartAccess, partExists } from "./part.ts";
import { protectPart } from "./protect-parts.ts";

/** A patch that writes a part which the role may not. */
export class ForbiddenPart extends PatchError {}

export const NO_SUCH_PART = "Your role has no such field.";
export const WHOLE_VALUE_NEEDED = "Give a whole new value, since you can't see the present one.";
const HOLDS_PROTECTED = "It holds fields that your role can't change, so edit inside it and don't replace it.";

interface Writer {
  write: "create" | "update";
  keyring: Keyring;
}

export function patchParts(
  writer: Writer,
  whole: PartAccess,
  stored: JsonValue | undefined,
  patch: JsonValue,
): JsonValue {
  assertNamedPartsWritable(writer, whole, patch, []);
  const edited = mergePatch(protectPart(whole, stored, writer.keyring, "load"), patch);
  return restore(writer, whole, stored, edited, []) ?? null;
}

function assertNamedPartsWritable(writer: Writer, part: PartAccess, patch: JsonValue, path: string[]): void {
  if (!part.views[writer.write]) throw forbidden(writer, part, path);
  if (part.mixedBy && isMerge(patch)) {
    for (const [key, change] of Object.entries(patch))
      assertNamedPartsWritable(writer, part.at(key), change, [...path, key]);
  } else if (!(part.views.load && (part.mixedBy || part.action === "allow")) && buildsOnPresentValue(patch)) {
    throw new PatchError(WHOLE_VALUE_NEEDED, path);
  }
}

function restore(
  writer: Writer,
  part: PartAccess,
  stored: JsonValue | undefined,
  edited: JsonValue | undefined,
  path: string[],
): JsonValue | undefined {
  const seen = protectPart(part, stored, writer.keyring, "load");
  if (jsonEqual(seen, edited)) return stored;
  if (!part.views[writer.write]) {
    if (edited === undefined) return stored;
    throw forbidden(writer, part, path);
  }
  // Such a mask was moved or copied from another part, and stands for nothing here.
  if (
    part.action !== "allow" &&
    !part.mixedBy &&
    typeof edited === "string" &&
    looksMasked(edited, [part.maskPattern ?? ""])
  ) {
    throw new PatchError(MASK_REFUSED, path);
  }
  if (!part.mixedBy) return edited;

  const keepsForm = isJsonObject(seen)
    ? isJsonObject(edited)
    : Array.isArray(seen)
      ? Array.isArray(edited)
      : seen !== REDACTED;
  if (!keepsForm && part.mixedBy === "actions") throw new ForbiddenPart(HOLDS_PROTECTED, path);
  if (Array.isArray(edited)) return restoreItems(writer, part, Array.isArray(stored) ? stored : [], edited, path);
  if (!isJsonObject(edited)) {
    if (part.action === "allow" || edited === null || edited === undefined) return edited;
    throw new ForbiddenPart(HOLDS_PROTECTED, path);
  }
  const base = isJsonObject(stored) ? stored : {};
  const restored: JsonObject = {};
  for (const key of new Set([...Object.keys(base), ...Object.keys(edited)])) {
    const value = restore(writer, part.at(key), getOwn(base, key), getOwn(edited, key), [...path, key]);
    if (value !== undefined) setOwn(restored, key, value);
  }
  return restored;
}

/** Items have no identity, so each is traced by how it looks, or by its place when it was edited. */
function restoreItems(
  writer: Writer,
  part: PartAccess,
  stored: JsonValue[],
  edited: JsonValue[],
  path: string[],
): JsonValue[] {
  const seen = stored.map((item) => protectPart(part, item, writer.keyring, "load") ?? null);
  const free = new Set(stored.keys());
  const claim = (origin: number | undefined): number | undefined =>
    origin !== undefined && free.delete(origin) ? origin : undefined;
  const origins = edited
    .map((item, at) => (jsonEqual(item, seen[at]) ? claim(at) : undefined))
    .map((origin, at) => origin ?? claim([...free].find((candidate) => jsonEqual(edited[at], seen[candidate]))))
    .map((origin, at) => origin ?? (edited.length === stored.length ? claim(at) : undefined));
  if (free.size > 0 && origins.includes(undefined)) {
    throw new PatchError(
      "Its items hold fields that you can't change. Save edits to items apart from adding, removing or moving them.",
      path,
    );
  }
  return edited.map((item, at) => {
    const origin = origins[at];
    return (
      restore(writer, part, origin === undefined ? undefined : stored[origin], item, [...path, String(at)]) ?? null
    );
  });
}

function forbidden({ write }: Writer, part: PartAccess, path: string[]): ForbiddenPart {
  return new ForbiddenPart((partExists(part) && part.unwritable[write]) || NO_SUCH_PART, path);
}
