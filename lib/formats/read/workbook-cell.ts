import { formatDecimal, parseDecimal, rescale, withoutTrailingZeros } from "../../views/decimal.ts";
import { damagedWorkbook } from "./faults.ts";
import { type NumberFormat, PLAIN } from "./number-formats.ts";
import { serialToClock, serialToMoment } from "./serial-dates.ts";
import type { SharedStrings } from "./shared-strings.ts";
import type { Epoch, SheetCell, TypedCell } from "./sheet.ts";
import { unescapeString } from "./xml.ts";

/** A cell as its XML has it. */
export interface StoredCell {
  column: number;
  type: string;
  style: number;
  content: string;
  hasFormula: boolean;
  hasValue: boolean;
}

export interface CellTables {
  strings: SharedStrings;
  formats: NumberFormat[];
  epoch: Epoch;
}

/** What a spreadsheet keeps of a number. */
const KEPT_DIGITS = 15;
/** A number that is this short once rounded had only noise in its tail. */
const CLEAN_DIGITS = 12;
const LONGEST_DURATION_DAYS = 366;
const UNCALCULATED: TypedCell = {
  kind: "error",
  text: "=",
  problem: "This formula has no saved result. Open the workbook in a spreadsheet and save it again.",
};

export function workbookCell(cell: StoredCell, { strings, formats, epoch }: CellTables): SheetCell {
  const { type, content } = cell;
  if (type === "inlineStr") return cell.hasValue ? unescapeString(content) : null;
  if (type === "str" && cell.hasValue) return content === "" && cell.hasFormula ? null : unescapeString(content);
  const text = content.trim();
  if (text === "") return cell.hasFormula ? UNCALCULATED : null;
  switch (type) {
    case "s":
      return strings.get(Number(text));
    case "b":
      return { kind: "boolean", text: text === "1" || text === "true" ? "TRUE" : "FALSE" };
    case "e":
      return { kind: "error", text, problem: "The spreadsheet shows an error here. Correct its formula." };
    case "d":
      return { kind: "moment", text: text.replace(/^T|Z$/g, "") };
    default:
      return numberCell(text, formats[cell.style] ?? PLAIN, epoch);
  }
}

function numberCell(text: string, format: NumberFormat, epoch: Epoch): TypedCell {
  const value = Number(text);
  if (!Number.isFinite(value)) throw damagedWorkbook();
  if (format.kind !== "date" && format.kind !== "time") return { kind: "number", value, text: digitsOf(value, format) };
  const isClock =
    format.kind === "time" ? Math.abs(value) < LONGEST_DURATION_DAYS : value > 0 && value < 1 && epoch === 1900;
  const moment = isClock ? serialToClock(value) : serialToMoment(value, epoch);
  if (moment !== undefined) return { kind: "moment", text: moment };
  return {
    kind: "error",
    text,
    problem: "This cell is formatted as a date, but its number is no day of the calendar.",
  };
}

function digitsOf(value: number, format: NumberFormat): string {
  if (format.kind !== "digits" && Number.isSafeInteger(value)) return String(value);
  const decimal = parseDecimal(String(withoutNoise(value)));
  if (!decimal) throw damagedWorkbook();
  if (format.kind !== "digits") return formatDecimal(decimal);
  return formatDecimal(rescale(withoutTrailingZeros(decimal), format.fraction)).replace(/\d+/, (whole) =>
    whole.padStart(format.whole, "0"),
  );
}

/** 0.1 + 0.2 is saved as 0.30000000000000004. */
function withoutNoise(value: number): number {
  const rounded = Number(value.toPrecision(KEPT_DIGITS));
  return !Number.isInteger(value) && rounded === Number(value.toPrecision(CLEAN_DIGITS)) ? rounded : value;
}
