import { createSerializer, type inferParserType, parseAsString } from "nuqs";

export const HISTORY_PARAMS = { id: parseAsString, version: parseAsString, at: parseAsString, before: parseAsString };

const serialize = createSerializer(HISTORY_PARAMS);

export function historyHref(params: Partial<inferParserType<typeof HISTORY_PARAMS>>): string {
  return serialize("/policy/history", params);
}
