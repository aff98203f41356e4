import { createSerializer, type inferParserType, parseAsJson, parseAsString, parseAsStringLiteral } from "nuqs";
import { isJsonObject } from "@/lib/views/json";
import { PREVIEW_VIEWS, type PreviewQuery, type SubjectChoice } from "@/lib/wire/preview";

function asTexts(input: unknown): Record<string, string> | null {
  const isTexts = isJsonObject(input) && Object.values(input).every((value) => typeof value === "string");
  return isTexts ? (input as Record<string, string>) : null;
}

export const PREVIEW_PARAMS = {
  role: parseAsString,
  person: parseAsString,
  values: parseAsJson(asTexts),
  model: parseAsString,
  view: parseAsStringLiteral(PREVIEW_VIEWS),
  key: parseAsString,
  search: parseAsString,
  sort: parseAsString,
  direction: parseAsStringLiteral(["asc", "desc"] as const),
  cursor: parseAsString,
};

export type PreviewParams = inferParserType<typeof PREVIEW_PARAMS>;

/** What makes sense only within one model. */
export const NO_PLACE = { key: null, search: null, sort: null, direction: null, cursor: null };

const serialize = createSerializer(PREVIEW_PARAMS);

export function previewHref(params: Partial<PreviewParams>): string {
  return serialize("/preview", params);
}

export function previewQuery({ sort, direction, ...params }: PreviewParams): PreviewQuery {
  const given: PreviewQuery = Object.fromEntries(Object.entries(params).filter(([, value]) => value !== null));
  return sort === null ? given : { ...given, order: [{ field: sort, direction: direction ?? "asc" }] };
}

export function subjectChoiceOf({
  role,
  person,
  values,
}: Pick<PreviewParams, "role" | "person" | "values">): SubjectChoice {
  return { role: role ?? undefined, person: person ?? undefined, values: values ?? undefined };
}
