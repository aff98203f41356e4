import type { RecordCount } from "@/lib/wire/records";

const QUALIFIERS: Record<RecordCount["accuracy"], string> = { exact: "", at_least: "at least ", estimated: "about " };
const GROUPED = new Intl.NumberFormat("en");

/** Such as "51–100 of about 1,200,000". `first` counts from 1. */
export function countWords(first: number, shown: number, total: RecordCount | undefined): string {
  if (first === 1 && total?.accuracy === "exact" && total.count === shown) {
    return `${GROUPED.format(shown)} ${shown === 1 ? "record" : "records"}`;
  }
  const range = `${GROUPED.format(first)}–${GROUPED.format(first + shown - 1)}`;
  return total ? `${range} of ${QUALIFIERS[total.accuracy]}${GROUPED.format(total.count)}` : range;
}
