import { createSerializer, type inferParserType, parseAsString } from "nuqs";

/** `role` and `rule` name the chosen cell: its column, and its entry's id. */
export const POLICY_PARAMS = { model: parseAsString, role: parseAsString, rule: parseAsString };

const serialize = createSerializer(POLICY_PARAMS);

export function policyHref(params: Partial<inferParserType<typeof POLICY_PARAMS>>): string {
  return serialize("/policy", params);
}
