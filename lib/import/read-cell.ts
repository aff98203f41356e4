import { cellText, type SheetCell, type TypedCell } from "../formats/read/sheet.ts";
import type { FieldType } from "../views/field.ts";
import { JsonSyntaxError, parseJson } from "../views/json-text.ts";
import { checkSpan } from "../views/temporal.ts";
import { type Checked, checkValue } from "../views/value-rules.ts";
import type { CellStyle } from "./cell-style.ts";
import type { ImportCell } from "./import-file.ts";
import { hasLostDigits, isNumberType, LOST_DIGITS, readNumberCell, readNumberText } from "./read-number.ts";
import { isTemporalType, readTemporal } from "./read-temporal.ts";

/** A spreadsheet saves TRUE and FALSE in its own language. */
const TRUE = /^(?:true|t|yes|y|on|1|1[.,]0+|wahr|ja|vrai|oui|verdadero|verdadeiro|vero|s[iíì]|sim|waar)$/i;
const FALSE = /^(?:false|f|no|n|off|0|0[.,]0+|falsch|nein|faux|non|falso|não|onwaar|nee)$/i;
/** How database tools write NULL. In a text column they are just text. */
const NO_VALUE = /^(?:null|\\N|)$/i;
const UUID = /^\{?([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})\}?$/i;

export function readCell(type: FieldType, cell: SheetCell | undefined, style: CellStyle): ImportCell {
  if (cell === null || cell === undefined) return { text: null, value: null };
  const text = typeof cell === "string" ? cell : cell.text;
  const read = checkCell(type, cell, style);
  return "problem" in read ? { text, problem: read.problem } : { text, value: read.value };
}

function checkCell(type: FieldType, cell: string | TypedCell, style: CellStyle): Checked {
  const written = cellText(cell) ?? "";
  if (typeof cell !== "string") {
    if (cell.kind === "error") return { problem: cell.problem };
    if (cell.kind === "number" && isNumberType(type)) return readNumberCell(type, cell);
    if (cell.kind === "number" && hasLostDigits(cell)) return LOST_DIGITS;
    if (cell.kind === "moment" && isNumberType(type)) {
      return { problem: "The spreadsheet holds a date here. Format the cell as a number, and check it." };
    }
  }
  if (type.kind === "text" || type.kind === "other") return { value: written };
  if (type.kind === "binary" && written === "") return { value: "" };
  const label = type.kind === "enum" ? findLabel(type.values, written) : undefined;
  if (label !== undefined) return { value: label };

  const text = written.trim();
  // Four letters are base64 too.
  if (NO_VALUE.test(text) && !(type.kind === "binary" && text.length === 4)) return { value: null };
  if (isNumberType(type)) return readNumberText(type, text, style.marks);
  if (isTemporalType(type)) return checkSpan(type, text) ?? readTemporal(type, cell, style);
  switch (type.kind) {
    case "boolean":
      return TRUE.test(text) || FALSE.test(text)
        ? { value: TRUE.test(text) }
        : { problem: "Enter true or false, or yes or no." };
    case "uuid":
      return checkValue(type, UUID.exec(text)?.slice(1).join("-") ?? text);
    case "binary":
      return checkValue(type, text.replace(/[\r\n]/g, ""));
    case "enum":
      return checkValue(type, text);
    case "json":
      return readJson(text, 'Enter JSON, such as {"a": 1}. Text goes in double quotes.');
    case "array": {
      const problem = 'Enter a list in JSON, such as ["a", "b"] or [1, 2].';
      return text.startsWith("[") ? readJson(text, problem) : { problem };
    }
  }
}

/** A looser spelling counts only when it fits one label. A sign stays, since `A-` is not `A`. */
function findLabel(labels: string[], text: string): string | undefined {
  if (labels.includes(text)) return text;
  const spellings = [
    (label: string): string => label.trim(),
    (label: string): string => label.trim().normalize("NFKC").toLowerCase(),
    (label: string): string =>
      label
        .trim()
        .normalize("NFKC")
        .toLowerCase()
        .replace(/(?<=\p{L})[\s_-]+(?=\p{L})/gu, " "),
  ];
  for (const spell of spellings) {
    const wanted = spell(text);
    const [label, other] = labels.filter((each) => spell(each) === wanted);
    if (label !== undefined) return other === undefined ? label : undefined;
  }
  return undefined;
}

function readJson(text: string, problem: string): Checked {
  try {
    return { value: parseJson(text === "TRUE" || text === "FALSE" ? text.toLowerCase() : text) };
  } catch (error) {
    if (error instanceof JsonSyntaxError) return { problem };
    throw error;
  }
}
