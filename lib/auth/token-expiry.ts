import { z } from "zod";

const HOUR_MS = 60 * 60 * 1000;
const UNIT_MS: Record<string, number> = { h: HOUR_MS, d: 24 * HOUR_MS };
// Stored times sort as text, which holds only while a year has four digits.
const LATEST = Date.UTC(9999, 11, 31);
const HOW = "Give the expiry in hours or days (12h, 90d), as a date (2031-01-31), or as a time with its zone.";

const moment = z.union([z.iso.date(), z.iso.datetime({ offset: true })]);

/** Gives the moment as stored. A date means the start of that day in UTC. */
export const expirySchema: z.ZodType<string> = z
  .string(HOW)
  .transform(toMilliseconds)
  .pipe(
    z
      .number(HOW)
      .max(LATEST, "The expiry is too far away.")
      .refine((time) => time > Date.now(), "The expiry must be in the future."),
  )
  .transform((time) => new Date(time).toISOString());

function toMilliseconds(text: string): number {
  const [, count, unit = ""] = /^(\d+)([hd])$/.exec(text) ?? [];
  const length = UNIT_MS[unit];
  if (length) return Date.now() + Number(count) * length;
  return moment.safeParse(text).success ? Date.parse(text) : Number.NaN;
}
