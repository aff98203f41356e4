import { createSerializer, type inferParserType, parseAsString } from "nuqs";

/** With `person`, the page shows that person, and keeps the rest for the way back. */
export const PEOPLE_PARAMS = { search: parseAsString.withDefault(""), cursor: parseAsString, person: parseAsString };

export type PeopleParams = inferParserType<typeof PEOPLE_PARAMS>;

const serialize = createSerializer(PEOPLE_PARAMS);

export function peopleHref(params: Partial<PeopleParams>): string {
  return serialize("/people", params);
}
