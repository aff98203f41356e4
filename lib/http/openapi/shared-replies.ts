import type { JsonObject } from "../../views/json.ts";
import { ERROR_STATUS } from "../../wire/errors.ts";
import { asJson, INTEGER, ref } from "./schema-parts.ts";

const STATUSES = [...new Set(Object.values(ERROR_STATUS))].filter((status) => status !== 405);
const ONLY_WITH_A_BODY = [409, 413];
const RETRY_AFTER = { "Retry-After": { description: "The seconds to wait.", schema: INTEGER } };

/** One for each status, which names its error codes. */
export const ERROR_REPLIES: JsonObject = Object.fromEntries(
  STATUSES.map((status) => {
    const codes = Object.entries(ERROR_STATUS).flatMap(([code, own]) => (own === status ? [code] : []));
    const reply = { description: codes.join(", "), ...asJson(ref("ErrorReply")) };
    return [`Error${status}`, status === 429 ? { ...reply, headers: RETRY_AFTER } : reply];
  }),
);

export function errorRepliesOf(method: string): JsonObject {
  const statuses = STATUSES.filter((status) => method !== "GET" || !ONLY_WITH_A_BODY.includes(status));
  return Object.fromEntries(statuses.map((status) => [status, { $ref: `#/components/responses/Error${status}` }]));
}
