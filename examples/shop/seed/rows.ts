export type Row = Record<string, string | number | null>;

export const DAY_MS = 24 * 60 * 60 * 1000;

export function timestamp(time: number): string {
  return `${new Date(time).toISOString().slice(0, 19)}Z`;
}

export function date(time: number): string {
  return timestamp(time).slice(0, 10);
}

/** Sums are worked in cents, and become dollars only as they are stored. */
export function dollars(cents: number): string {
  return (cents / 100).toFixed(2);
}
