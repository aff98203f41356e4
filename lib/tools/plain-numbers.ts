import { isExactNumber } from "../views/json.ts";

/** For those who use `JSON.parse` and `JSON.stringify`: a number that they would round goes as a string. */
export function withPlainNumbers(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(withPlainNumbers);
  if (!isExactNumber(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withPlainNumbers(inner)]));
  }
  const number = Number(value.text);
  return significantDigits(String(number)) === significantDigits(value.text) ? number : value.text;
}

function significantDigits(text: string): string {
  const digits = text.replace(/e.*|[-.]/gi, "").replace(/^0+/, "");
  let end = digits.length;
  while (digits[end - 1] === "0") end -= 1;
  return digits.slice(0, end);
}
