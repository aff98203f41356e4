import type { TypedCell } from "../formats/read/sheet.ts";
import { formatDecimal, parseDecimal, wireInteger, withoutTrailingZeros } from "../views/decimal.ts";
import type { FieldType } from "../views/field.ts";
import type { Checked } from "../views/value-rules.ts";
import { DECIMAL_MARKS } from "../wire/imports.ts";
import { type DecimalMark, numberReadings } from "./number-text.ts";
import { meaningsIn } from "./readings.ts";

export type NumberType = Extract<FieldType, { kind: "integer" | "decimal" | "float" }>;
type NumberCell = Extract<TypedCell, { kind: "number" }>;

export const LOST_DIGITS = {
  problem: "A spreadsheet may have dropped this number's last digits. Format the column as text, and enter it in full.",
};
const SPECIAL_FLOAT = /^(?:nan|([+-]?)inf(?:inity)?)$/i;
const EXPONENT = /^-?\d+(?:\.(\d+))?e\+?(\d+)$/i;
/** Subtracting floats leaves an error far above the last digit: 100.1 - 100 is 0.09999999999999432. */
const NOISE = { size: 1e-9, leastDecimals: 12, largestScale: 6 };

export function isNumberType(type: FieldType): type is NumberType {
  return type.kind === "integer" || type.kind === "decimal" || type.kind === "float";
}

export function readNumberText(type: NumberType, text: string, marks: readonly DecimalMark[]): Checked {
  const special = type.kind === "float" ? SPECIAL_FLOAT.exec(text) : null;
  if (special) return { value: special[1] === undefined ? "NaN" : special[1] === "-" ? "-Infinity" : "Infinity" };
  const readings = numberReadings(text);
  const [digits, other] = meaningsIn(readings, marks);
  if (other !== undefined) return { problem: "This can be read as two numbers. Set the decimal_mark option." };
  if (digits !== undefined) return numberOf(type, digits);
  if (meaningsIn(readings, DECIMAL_MARKS).length > 0) {
    return { problem: `This is no number when the decimal mark is a ${marks[0] === "," ? "comma" : "point"}.` };
  }
  if (text.endsWith("%")) return { problem: "Write the number without %, as it should be stored." };
  return { problem: type.kind === "integer" ? "Enter a whole number." : "Enter a number, such as 12.50." };
}

export function readNumberCell(type: NumberType, cell: NumberCell): Checked {
  // A 32-bit field has no room for noise. A 64-bit one may hold just that number.
  if (type.kind === "float") return { value: type.bits === 32 ? Number(cell.text) : cell.value };
  if (hasLostDigits(cell)) return LOST_DIGITS;
  const scale = type.kind === "integer" ? 0 : type.scale;
  const decimals = cell.text.split(".")[1]?.length ?? 0;
  if (scale === undefined || scale < 0 || scale > NOISE.largestScale || decimals < NOISE.leastDecimals) {
    return numberOf(type, cell.text);
  }
  const rounded = cell.value.toFixed(scale);
  return numberOf(type, Math.abs(Number(rounded) - cell.value) < NOISE.size ? rounded : cell.text);
}

/** A spreadsheet turns every digit after the fifteenth into a zero. */
export function hasLostDigits({ value }: NumberCell): boolean {
  return Math.abs(value) >= 1e15 && (!Number.isSafeInteger(value) || value % 10 === 0);
}

function numberOf(type: NumberType, digits: string): Checked {
  const decimal = parseDecimal(digits);
  if (!decimal) return { problem: "This number has too many digits." };
  if (type.kind === "float") {
    const number = Number(digits);
    // Out of range, it goes on as digits, for the write to refuse.
    return { value: Number.isFinite(number) && (number !== 0 || decimal.units === 0n) ? number : digits };
  }
  const [, fraction = "", exponent = "0"] = EXPONENT.exec(digits) ?? [];
  if (Number(exponent) > fraction.length) return LOST_DIGITS;
  if (type.kind === "decimal") return { value: formatDecimal(decimal) };
  const whole = withoutTrailingZeros(decimal);
  return whole.scale === 0 ? { value: wireInteger(whole.units) } : { problem: "Enter a whole number." };
}
