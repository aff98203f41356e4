import { type JsonSchema, policyJsonSchema } from "../../lib/policy/json-schema/policy-json-schema.ts";

export interface PolicyKey {
  /** Such as `roles.*.models.*.scoping`. */
  path: string;
  description: string | undefined;
  hasKeysInside: boolean;
}

/** Every key that a policy file may have. */
export function policyKeys(schema: JsonSchema = policyJsonSchema(), outer = ""): PolicyKey[] {
  const own = Object.entries((schema.properties ?? {}) as Record<string, JsonSchema>).flatMap(([key, value]) => {
    const inside = policyKeys(value, `${outer}${key}.`);
    return [{ path: outer + key, description: value.description, hasKeysInside: inside.length > 0 }, ...inside];
  });
  const entries = [schema.additionalProperties, schema.items].filter((entry) => typeof entry === "object");
  return [
    ...own,
    ...entries.flatMap((entry) => policyKeys(entry as JsonSchema, `${outer}*.`)),
    ...(schema.anyOf ?? []).flatMap((option) => policyKeys(option, outer)),
  ];
}
