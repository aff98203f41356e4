import {
  createSerializer,
  type inferParserType,
  parseAsInteger,
  parseAsNativeArrayOf,
  parseAsString,
  parseAsStringLiteral,
} from "nuqs";

export const POLICY_PARAMS = {
  model: parseAsString,
  /** `role` and `rule` name the chosen cell: its column, and its entry's id. */
  role: parseAsString,
  rule: parseAsString,
  /** The roles that the grid shows. None means all. */
  only: parseAsNativeArrayOf(parseAsString),
  /** Opens one of `role`'s views as JSON Schema. */
  view: parseAsString,
  /** A question, or else `show`, takes the grid's place. */
  q: parseAsString,
  show: parseAsStringLiteral(["unnamed"] as const),
  page: parseAsInteger,
};

const serialize = createSerializer(POLICY_PARAMS);

export function policyHref(params: Partial<inferParserType<typeof POLICY_PARAMS>>): string {
  return serialize("/policy", params);
}
