import type { JsonValue } from "louver";

/** Exact for this shop's amounts, which have two decimal places and ten digits. */
export function cents(amount: JsonValue | undefined): number {
  return Math.round(Number(amount ?? 0) * 100);
}
