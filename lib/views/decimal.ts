/** A decimal as whole units of `10 ** -scale`: 12.30 is 1230 at scale 2. */
export interface Decimal {
  units: bigint;
  scale: number;
}

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;
const MAX_LENGTH = 2000;

export function parseDecimal(text: string): Decimal | undefined {
  const match = text.length > MAX_LENGTH ? null : DECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign = "", whole = "", fraction = "", exponent = "0"] = match;
  if (whole + fraction === "") return undefined;
  const decimal = { units: BigInt(sign + whole + fraction), scale: fraction.length - Number(exponent) };
  return decimal.scale < 0 ? rescale(decimal, 0) : decimal;
}

export function formatDecimal({ units, scale }: Decimal): string {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, "0");
  const text = scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  return units < 0n ? `-${text}` : text;
}

/** Adds trailing zeros. A smaller scale is ignored, so no digit is ever dropped. */
export function rescale(decimal: Decimal, scale: number): Decimal {
  if (scale <= decimal.scale) return decimal;
  return { units: decimal.units * 10n ** BigInt(scale - decimal.scale), scale };
}

export function withoutTrailingZeros(decimal: Decimal): Decimal {
  let { units, scale } = decimal;
  while (scale > 0 && units % 10n === 0n) {
    units /= 10n;
    scale -= 1;
  }
  return { units, scale };
}

export function addDecimals(left: Decimal, right: Decimal): Decimal {
  const scale = Math.max(left.scale, right.scale);
  return { units: rescale(left, scale).units + rescale(right, scale).units, scale };
}

/** The quotient by a positive divisor, rounded half away from zero to `scale` places. */
export function divideDecimal(decimal: Decimal, divisor: bigint, scale: number): Decimal {
  const { units, scale: held } = rescale(decimal, scale);
  const by = divisor * 10n ** BigInt(held - scale);
  return { units: (2n * units + (units < 0n ? -by : by)) / (2n * by), scale };
}

/** An integer as the wire carries it: a number while that is exact, and digits beyond. */
export function wireInteger(value: bigint): number | string {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : String(value);
}
