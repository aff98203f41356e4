import { createSerializer, type inferParserType, parseAsBoolean } from "nuqs";
import type { ComparisonQuery } from "@/lib/wire/comparison";
import { PREVIEW_PARAMS, subjectChoiceOf } from "../preview-url";

const { role, person, values, model, key, search } = PREVIEW_PARAMS;

/** The first side and the record go by the names of a single preview, so that either screen leads to the other. */
export const COMPARE_PARAMS = {
  compare: parseAsBoolean,
  role,
  person,
  values,
  other_role: role,
  other_person: person,
  other_values: values,
  model,
  key,
  search,
  only_differences: parseAsBoolean,
};

export type CompareParams = inferParserType<typeof COMPARE_PARAMS>;

const serialize = createSerializer(COMPARE_PARAMS);

export function compareHref(params: Partial<CompareParams>): string {
  return serialize("/preview", { ...params, compare: true });
}

export function comparisonQuery(params: CompareParams): ComparisonQuery {
  return {
    left: subjectChoiceOf(params),
    right: subjectChoiceOf({ role: params.other_role, person: params.other_person, values: params.other_values }),
    model: params.model ?? undefined,
    key: params.key ?? undefined,
    search: params.search ?? undefined,
  };
}
