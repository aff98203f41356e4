import { type Decimal, formatDecimal, parseDecimal, wireInteger, withoutTrailingZeros } from "./decimal.ts";
import type { FieldType } from "./field.ts";
import { isExactNumber, isJsonObject, type JsonValue } from "./json.ts";
import { checkTemporal } from "./temporal.ts";

/** The value in its wire form, or what is wrong with it in words for the person who typed it. */
export type Checked = { value: JsonValue } | { problem: string };

type TypeOf<Kind> = Extract<FieldType, { kind: Kind }>;

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;
const SPECIAL_FLOATS = new Set(["NaN", "Infinity", "-Infinity"]);
// A database refuses a NUL, and would swap half a surrogate pair for another character.
const UNSTORABLE = /[\0\p{Surrogate}]/u;
const UNSTORABLE_PROBLEM = { problem: "Remove the character that can't be stored (a NUL or half of an emoji)." };

/** Checks a value other than NULL against a type. Nothing is rounded or cut to fit. */
export function checkValue(type: FieldType, value: JsonValue): Checked {
  switch (type.kind) {
    case "text":
      return checkText(value, type.max_length);
    case "other":
      return checkText(value, undefined);
    case "integer":
      return checkInteger(type, value);
    case "decimal":
      return checkDecimal(type, value);
    case "float":
      return checkFloat(type, value);
    case "boolean":
      return typeof value === "boolean" ? { value } : { problem: "Choose true or false." };
    case "enum":
      return typeof value === "string" && type.values.includes(value)
        ? { value }
        : { problem: `Choose one of: ${type.values.join(", ")}.` };
    case "uuid":
      return typeof value === "string" && UUID.test(value)
        ? { value }
        : { problem: "Enter a UUID, such as 123e4567-e89b-12d3-a456-426614174000." };
    case "date":
    case "time":
    case "timestamp":
      return checkTemporal(type, value);
    case "json":
      return holdsUnstorableText(value) ? UNSTORABLE_PROBLEM : { value };
    case "array":
      return checkArray(type, value);
    case "binary":
      return typeof value === "string" && value.length % 4 === 0 && BASE64.test(value)
        ? { value }
        : { problem: "Give the bytes as base64." };
  }
}

function numberText(value: JsonValue): string {
  if (typeof value === "string") return value.trim();
  return typeof value === "number" || isExactNumber(value) ? String(value) : "";
}

function checkText(value: JsonValue, maxLength: number | undefined): Checked {
  if (typeof value !== "string") return { problem: "Enter text." };
  if (UNSTORABLE.test(value)) return UNSTORABLE_PROBLEM;
  if (maxLength !== undefined && value.length > maxLength && [...value].length > maxLength) {
    return { problem: `Use at most ${maxLength} characters.` };
  }
  return { value };
}

function checkInteger(type: TypeOf<"integer">, value: JsonValue): Checked {
  const decimal = parseDecimal(numberText(value));
  const whole = decimal && withoutTrailingZeros(decimal);
  if (whole?.scale !== 0) return { problem: "Enter a whole number." };
  if (whole.units < BigInt(type.min) || whole.units > BigInt(type.max)) {
    return { problem: `Enter a number from ${type.min} to ${type.max}.` };
  }
  return { value: wireInteger(whole.units) };
}

function checkDecimal(type: TypeOf<"decimal">, value: JsonValue): Checked {
  const decimal = parseDecimal(numberText(value));
  if (!decimal) return { problem: "Enter a number, such as 12.50." };
  const { units, scale } = withoutTrailingZeros(decimal);
  const digits = units === 0n ? 0 : String(units < 0n ? -units : units).length;
  const problem =
    units === 0n ? undefined : (scaleProblem(type, { units, scale }) ?? sizeProblem(type, digits - scale));
  if (problem) return { problem };
  if (type.exact_digits !== undefined && digits > type.exact_digits) {
    return { problem: `This database keeps only ${type.exact_digits} significant digits here.` };
  }
  return { value: formatDecimal(decimal) };
}

// PostgreSQL allows a negative scale, which rounds to tens or hundreds, and one larger than the precision.
function scaleProblem({ scale }: TypeOf<"decimal">, value: Decimal): string | undefined {
  if (scale === undefined) return undefined;
  if (scale > 0) return value.scale > scale ? `Use at most ${scale} decimal places.` : undefined;
  const step = 10n ** BigInt(-scale);
  if (value.scale === 0 && value.units % step === 0n) return undefined;
  return scale === 0 ? "Enter a whole number." : `Enter a multiple of ${step}.`;
}

function sizeProblem({ precision, scale = 0 }: TypeOf<"decimal">, wholeDigits: number): string | undefined {
  if (precision === undefined || wholeDigits <= precision - scale) return undefined;
  if (precision > scale) return `Use at most ${precision - scale} digits before the decimal point.`;
  const bound = formatDecimal({ units: 1n, scale: scale - precision });
  return `Enter a number between -${bound} and ${bound}.`;
}

function checkFloat(type: TypeOf<"float">, value: JsonValue): Checked {
  const text = numberText(value);
  if (SPECIAL_FLOATS.has(text)) return { value: text };
  const decimal = parseDecimal(text);
  const number = Number(text);
  if (!decimal || !Number.isFinite(number)) return { problem: "Enter a number, such as 12.5." };
  if (number === 0 && decimal.units !== 0n) return { problem: "This number is too close to zero." };
  const kept = type.bits === 32 ? asFloat32(number) : number;
  if (!Number.isFinite(kept)) return { problem: "This number is too large for the field." };
  return kept === number ? { value: number } : { problem: `The nearest number that this field can hold is ${kept}.` };
}

/** What a 32-bit column gives back for a number: the fewest digits that round to the same float. */
function asFloat32(number: number): number {
  const stored = Math.fround(number);
  const spellings = Array.from({ length: 9 }, (_, index) => Number(stored.toPrecision(index + 1)));
  return spellings.find((spelling) => Math.fround(spelling) === stored) ?? stored;
}

function checkArray(type: TypeOf<"array">, value: JsonValue): Checked {
  if (!Array.isArray(value)) return { problem: "Give a list." };
  const items: JsonValue[] = [];
  for (const [index, item] of value.entries()) {
    const isInnerDimension = Array.isArray(item) && type.item.kind !== "json";
    const checked = item === null ? { value: null } : checkValue(isInnerDimension ? type : type.item, item);
    if ("problem" in checked) return { problem: `Item ${index + 1}: ${checked.problem}` };
    items.push(checked.value);
  }
  return { value: items };
}

function holdsUnstorableText(value: JsonValue): boolean {
  if (typeof value === "string") return UNSTORABLE.test(value);
  if (Array.isArray(value)) return value.some(holdsUnstorableText);
  return isJsonObject(value) && Object.entries(value).some(holdsUnstorableText);
}
