import type { Decimal } from "../../views/decimal.ts";

/** Added to every exponent that a decimal can have, it gives five digits. */
const EXPONENT_BIAS = 50_000;

/** Text that sorts as the decimal does, and is equal for equal ones. A float would tie beyond 15 digits. */
export function numberKey({ units, scale }: Decimal): string {
  if (units === 0n) return "1";
  const digits = String(units < 0n ? -units : units);
  const size = `${EXPONENT_BIAS + digits.length - scale}${digits.replace(/0+$/, "")}`;
  if (units > 0n) return `2${size}`;
  // The last character sorts after every digit, so that -1.2 follows -1.25.
  return `0${size.replace(/\d/g, (digit) => String(9 - Number(digit)))}~`;
}
