import { LouverError } from "../wire/errors.ts";

/** A `VALIDATION_ERROR` with a message for each faulty field. */
export function fieldErrors(problems: Iterable<[field: string, problem: string]>): LouverError {
  const entries = [...problems];
  const summary = entries.slice(0, 3).map(([field, problem]) => `${field}: ${problem}`);
  const rest = entries.length > summary.length ? [`(And ${entries.length - summary.length} more.)`] : [];
  return new LouverError("VALIDATION_ERROR", [...summary, ...rest].join(" "), { fields: Object.fromEntries(entries) });
}
