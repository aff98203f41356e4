import type { Grant } from "../../policy/grant.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import type { JsonObject, JsonValue } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import type { WriteKind } from "../../wire/models.ts";
import { noSuchField } from "../read/resolve-field.ts";
import type { Run } from "../record-operation.ts";

export function assertMayWrite({ context, grant, trail }: Run, write: WriteKind): void {
  if (context.previewing) throw new LouverError("WRITE_DISABLED", "A preview is read-only.");
  const { permission, rule, why } = grant.access.writes[write];
  trail.noteRule(rule.path);
  if (permission === "deny") throw new LouverError("WRITE_DISABLED", why, { write });
}

export function assertReasonGiven({ grant }: Run, reason: string | undefined): void {
  if (!grant.access.requireReason || reason?.trim()) return;
  const problem = "Give a reason for this change.";
  throw new LouverError("VALIDATION_ERROR", problem, { fields: {}, reason: problem });
}

/** Each field of `data` with its patch. One forbidden field refuses the whole write. */
export function writableFields(
  grant: Grant,
  write: "create" | "update",
  data: JsonObject,
): Map<FieldAccess, JsonValue> {
  const patches = Object.entries(data).map(([name, patch]): [FieldAccess, JsonValue] => {
    const field = grant.fields.get(name);
    if (field?.views[write]) return [field, patch];
    if (!field || !Object.values(field.views).includes(true)) throw noSuchField(grant, name);
    throw new LouverError("FIELD_NOT_ALLOWED", `"${name}" can't be written. ${field.unwritable[write]}`, {
      field: name,
    });
  });
  return new Map(patches);
}
