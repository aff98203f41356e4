import type { DECIMAL_MARKS } from "../wire/imports.ts";
import { narrowText } from "./narrow-text.ts";
import type { Readings } from "./readings.ts";

export type DecimalMark = (typeof DECIMAL_MARKS)[number];

const MAX_LENGTH = 2000;
const WHOLE = /^-?\d+$/;
const CURRENCY = /\s?\p{Sc}\s?/u;
const SIGNED = /^(?:\((.+)\)|[-−–] ?(.+)|(.+)[-−]|\+?(.+))$/;
const PARTS = {
  ".": /^([\d,\s'’]*)(?:\.(\d*))?(e[+-]?\d{1,3})?$/i,
  ",": /^([\d.\s'’]*)(?:,(\d+))?(e[+-]?\d{1,3})?$/i,
};
/** In threes, or as in India: 12,34,567. */
const GROUPED = /^(?:[1-9]\d{0,2}(\D)\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})$/;

/** The number in plain digits, with a point and perhaps an exponent, by the decimal mark that gives it. */
export function numberReadings(text: string): Readings<DecimalMark> {
  if (text.length > MAX_LENGTH) return {};
  if (WHOLE.test(text)) return text;
  const [, bracketed, minus, trailing, positive] = SIGNED.exec(withoutCurrency(narrowText(text))) ?? [];
  const digits = bracketed ?? minus ?? trailing ?? positive ?? "";
  const sign = positive === undefined ? "-" : "";
  const point = readWith(".", sign, digits);
  const comma = readWith(",", sign, digits);
  return point !== undefined && point === comma ? point : { ".": point, ",": comma };
}

function withoutCurrency(text: string): string {
  const symbol = CURRENCY.exec(text);
  if (!symbol) return text;
  const before = text.slice(0, symbol.index);
  const after = text.slice(symbol.index + symbol[0].length);
  return /\d/.test(before) && /\d/.test(after) ? text : before + after;
}

function readWith(mark: DecimalMark, sign: string, digits: string): string | undefined {
  const [, whole = "", fraction = "", exponent = ""] = PARTS[mark].exec(digits) ?? [];
  if (whole + fraction === "") return undefined;
  if (/\D/.test(whole) && (exponent !== "" || !GROUPED.test(whole))) return undefined;
  return `${sign}${whole.replace(/\D/g, "") || "0"}${fraction && `.${fraction}`}${exponent}`;
}
