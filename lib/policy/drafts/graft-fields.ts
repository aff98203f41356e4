import { type PartAccess, partAt, wholePart } from "../parts/part.ts";
import type { FieldAccess, Model, ModelAccess, Policy, Role } from "../policy.ts";
import type { Graft } from "./graft-access.ts";

/**
 * The project's code goes by model name, so a draft could aim it at another table.
 * Only fields that the present model has are kept, and each is computed and described by the present code.
 */
export function graftFields(access: ModelAccess, model: Model, { own, seesHashes }: Graft): Map<string, FieldAccess> {
  const fields = new Map<string, FieldAccess>();
  for (const [name, field] of access.fields) {
    const present = model.fieldSettings.get(name);
    if (!present) continue;
    const { column, computed, schema } = present;
    const grafted = { ...field, column, settings: { ...field.settings, column, computed, schema } };
    fields.set(name, seesHashes ? withoutNewHashes(grafted, own?.fields.get(name)) : grafted);
  }
  return fields;
}

export function hashesAnything(policy: Policy, role: Role): boolean {
  const fields = [...policy.models.keys()].flatMap((model) => [
    ...(policy.accessTo(role.name, model)?.fields.values() ?? []),
  ]);
  return fields.some((field) =>
    [[], ...(field.parts?.named ?? [])].some((path) => partAt(wholePart(field), path).action === "hash"),
  );
}

/** Equal values hash alike in every field, so hashes of values that the author knows would decode those that they don't. */
function withoutNewHashes(field: FieldAccess, own: FieldAccess | undefined): FieldAccess {
  const whole = partWithoutNewHashes(wholePart(field), own && wholePart(own));
  return field.parts
    ? { ...field, parts: { ...field.parts, whole } }
    : { ...field, action: whole.action, why: whole.why };
}

function partWithoutNewHashes(part: PartAccess, own: PartAccess | undefined): PartAccess {
  const at = (key: string): PartAccess => partWithoutNewHashes(part.at(key), own?.at(key));
  if (part.action !== "hash" || own?.action === "hash") return { ...part, at };
  const why = `${part.why} It is held back here because its hashes could be matched with those that your own role gets.`;
  return { ...part, action: "redact", why, at };
}
