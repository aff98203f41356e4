import { createSerializer, type inferParserType, parseAsString, parseAsStringLiteral } from "nuqs";

export const TAB_NAMES = ["waiting", "mine", "closed"] as const;
export type TabName = (typeof TAB_NAMES)[number];

/** With `id`, the page shows that request, and keeps the rest for the way back. */
export const APPROVALS_PARAMS = { tab: parseAsStringLiteral(TAB_NAMES), cursor: parseAsString, id: parseAsString };

export type ApprovalsParams = inferParserType<typeof APPROVALS_PARAMS>;

const serialize = createSerializer(APPROVALS_PARAMS);

export function approvalsHref(params: Partial<ApprovalsParams>): string {
  return serialize("/approvals", params);
}
