import type { StoredRow } from "../../db/statements/selection.ts";
import { looksMasked } from "../../policy/masking.ts";
import { partAt } from "../../policy/parts/part.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import { isJsonObject, type JsonValue } from "../../views/json.ts";
import { mergePatch, operatorOf } from "../../views/merge.ts";
import { presentValue } from "../read/present-values.ts";
import type { Run } from "../record-operation.ts";

/** Any role's mask counts, since it may have been copied from their screen. */
export function holdsMask(
  { context, grant }: Run,
  field: FieldAccess,
  patch: JsonValue,
  row: StoredRow | undefined,
): boolean {
  const { policy, services } = context;
  if (!policy.protectedFields(grant.model).has(field.name)) return false;
  const patterns = [...policy.roles.keys()].flatMap((role) => {
    const theirs = policy.accessTo(role, grant.model.name)?.fields.get(field.name);
    const inside = theirs?.parts?.named.map((path) => theirs.parts && partAt(theirs.parts.whole, path)) ?? [];
    return [theirs, ...inside].flatMap((part) => part?.maskPattern ?? []);
  });
  const seen = row && field.views.load ? presentValue(services, field, row) : null;
  if (field.column.type.kind !== "json") {
    const value = operatorOf(patch) === "$set" ? mergePatch(undefined, patch) : patch;
    return typeof value === "string" && (looksMasked(value, patterns) || (field.action === "hash" && value === seen));
  }
  // A mask that comes back as it was shown stands for its stored part, and text that was stored already is no mask.
  const spare = field.action === "allow" || field.parts ? textsIn(seen) : [];
  return textsIn(patch).some((text) => looksMasked(text, patterns) && !take(spare, text));
}

function textsIn(value: JsonValue): string[] {
  if (typeof value === "string") return [value];
  return Array.isArray(value) || isJsonObject(value) ? Object.values(value).flatMap(textsIn) : [];
}

function take(texts: string[], text: string): boolean {
  return texts.includes(text) && texts.splice(texts.indexOf(text), 1).length === 1;
}
