import { LouverError } from "../wire/errors.ts";

export const REPLAYED_HEADER = "Idempotent-Replayed";
export const LONGEST_IDEMPOTENCY_KEY = 255;

const PRINTABLE = /^[\x20-\x7e]+$/;

export function readIdempotencyKey(headers: Headers): string | undefined {
  const key = headers.get("Idempotency-Key");
  if (key === null) return undefined;
  if (key.length <= LONGEST_IDEMPOTENCY_KEY && PRINTABLE.test(key)) return key;
  const message = `An Idempotency-Key must be 1 to ${LONGEST_IDEMPOTENCY_KEY} printable ASCII characters, such as a UUID.`;
  throw new LouverError("BAD_REQUEST", message);
}
