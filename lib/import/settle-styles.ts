import { DATE_ORDERS, DECIMAL_MARKS, type ImportOptions, type ImportQuestion } from "../wire/imports.ts";
import type { CellStyle } from "./cell-style.ts";
import type { Column } from "./columns.ts";
import type { DecimalMark } from "./number-text.ts";
import { ORDER_NAMES } from "./read-temporal.ts";
import type { Evidence, Example } from "./readings.ts";

export interface SettledStyles {
  /** What the whole file shows beyond doubt. */
  found: Pick<ImportOptions, "date_order" | "decimal_mark">;
  questions: ImportQuestion[];
  styleOf(column: Column): Pick<CellStyle, "marks" | "orders">;
}

const MARK_NAMES: Record<DecimalMark, string> = { ".": "decimal point", ",": "decimal comma" };

/** Decides each column's decimal mark and date order: by the option, else its own cells, else the other columns'. */
export function settleStyles(columns: Column[], options: ImportOptions): SettledStyles {
  const { date_order, decimal_mark, time_zone } = options;
  const fileMarks = fittingAll(
    DECIMAL_MARKS,
    columns.map((column) => column.marks),
  );
  const fileOrders = fittingAll(
    DATE_ORDERS,
    columns.map((column) => column.orders),
  );
  const styleOf: SettledStyles["styleOf"] = (column) => ({
    marks: decimal_mark ? [decimal_mark] : marksOf(column, fileMarks, options.delimiter),
    orders: date_order ? [date_order] : column.orders.within(fileOrders),
  });

  const questions = columns.flatMap((column) => {
    const { marks, orders } = styleOf(column);
    return [
      ...styleQuestion("decimal_mark", column, column.marks.doubtIn(marks), marks, MARK_NAMES),
      ...styleQuestion("date_order", column, column.orders.doubtIn(orders), orders, ORDER_NAMES),
      ...(time_zone === undefined && column.zonelessRow !== undefined ? [zoneQuestion(column)] : []),
    ];
  });
  return {
    found: {
      ...(fileMarks.length === 1 && { decimal_mark: fileMarks[0] }),
      ...(fileOrders.length === 1 && { date_order: fileOrders[0] }),
    },
    // An answer holds for the whole file.
    questions: questions.filter(({ option }, at) => questions.findIndex((other) => other.option === option) === at),
    styleOf,
  };
}

function fittingAll<Style extends string>(styles: readonly Style[], evidence: Evidence<Style>[]): Style[] {
  return styles.filter((style) => evidence.every(({ possible }) => possible.includes(style)));
}

/** With no evidence, two spellings are still plain: `1.234` between commas, as programs write it, and `1,234` as a count. */
function marksOf(column: Column, fileMarks: DecimalMark[], delimiter: string | undefined): readonly DecimalMark[] {
  const marks = column.marks.within(fileMarks);
  const doubt = column.marks.doubtIn(marks);
  if (!doubt || column.marks.possible.length === 0) return marks;
  const { hasComma, hasPoint } = column.separators;
  if (column.field?.type.kind !== "integer") return delimiter === "," && !hasComma ? ["."] : marks;
  // Where a semicolon hints at decimal commas, `1,000` may well be 1.
  return !hasPoint && (delimiter !== ";" || !doubt.text.includes(",000")) ? ["."] : marks;
}

function styleQuestion<Style extends string>(
  option: "date_order" | "decimal_mark",
  { id }: Column,
  doubt: Example<Style> | undefined,
  styles: readonly Style[],
  names: Record<Style, string>,
): ImportQuestion[] {
  if (!doubt) return [];
  const { row, text, readings } = doubt;
  const choices = styles
    .filter((style) => readings[style] !== undefined)
    .map((style) => ({ value: style, label: `${readings[style]} (${names[style]})` }));
  const message = `In the column "${id}", ${text} (row ${row}) can be read in more than one way. Which is meant?`;
  return [{ option, column: id, message, choices }];
}

function zoneQuestion({ id, zonelessRow }: Column): ImportQuestion {
  const zones = new Set(["UTC", Intl.DateTimeFormat().resolvedOptions().timeZone]);
  return {
    option: "time_zone",
    column: id,
    message: `The column "${id}" needs a time zone, and row ${zonelessRow} gives none. Which zone are such times in?`,
    choices: [...zones].filter(Boolean).map((zone) => ({ value: zone, label: zone })),
  };
}
