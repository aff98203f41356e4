import { cellText, type SheetCell } from "../formats/read/sheet.ts";
import { getOwn } from "../views/json.ts";
import { DATE_ORDERS, DECIMAL_MARKS, type ImportOptions, type ImportQuestion } from "../wire/imports.ts";
import type { DateOrder } from "./date-text.ts";
import type { ImportField } from "./import-file.ts";
import type { HeaderMatch, HeaderMatcher } from "./match-header.ts";
import type { DecimalMark } from "./number-text.ts";
import { Evidence } from "./readings.ts";

/** A column of the file, with what its cells have shown. */
export interface Column {
  index: number;
  id: string;
  header: string;
  field?: ImportField;
  /** The mapping leaves it out. */
  isLeftOut: boolean;
  /** Another column has the field that this one would have. */
  clash?: { field: ImportField; with: string };
  samples: string[];
  marks: Evidence<DecimalMark>;
  orders: Evidence<DateOrder>;
  /** What its numbers are written with. */
  separators: { hasComma: boolean; hasPoint: boolean };
  /** Its first row with a time that needs a zone and has none. */
  zonelessRow?: number;
}

type Mapping = NonNullable<ImportOptions["mapping"]>;

const POSITION = /^#[1-9]\d{0,4}$/;
const MAX_HEADER_LENGTH = 200;
/** Each lists every field. The rest are asked once these are answered. */
const MAX_QUESTIONS = 200;

export function columnsOf(
  headerCells: SheetCell[],
  fields: ImportField[],
  match: HeaderMatcher,
  mapping: Mapping,
): Column[] {
  // A workbook's row ends at its last filled cell, but the mapping may name a column past that.
  const positions = Object.keys(mapping).map((id) => (POSITION.test(id) ? Number(id.slice(1)) : 0));
  const seen = new Set<string>();
  const claims: (HeaderMatch & { column: Column })[] = [];
  const length = positions.reduce((most, position) => Math.max(most, position), headerCells.length);
  const columns = Array.from({ length }, (_, index) => {
    const written = cellText(headerCells[index]) ?? "";
    const header = shortened(written.trim(), MAX_HEADER_LENGTH);
    const column = newColumn(index, header, seen.has(header) || POSITION.test(header) ? "" : header);
    seen.add(header);
    const name = getOwn(mapping, column.id);
    const field = fields.find((each) => each.name === name);
    const claim = name === undefined ? match(written) : field && { field, distance: -1 };
    column.isLeftOut = name === null;
    if (claim) claims.push({ ...claim, column });
    return column;
  });

  const holders = new Map<ImportField, Column>();
  for (const { field, column } of claims.toSorted((a, b) => a.distance - b.distance)) {
    const holder = holders.get(field);
    if (holder) {
      column.clash = { field, with: holder.id };
    } else {
      column.field = field;
      holders.set(field, column);
    }
  }
  return columns;
}

export function newColumn(index: number, header = "", id = ""): Column {
  const evidence = { marks: new Evidence(DECIMAL_MARKS), orders: new Evidence(DATE_ORDERS) };
  return {
    index,
    id: id || `#${index + 1}`,
    header,
    isLeftOut: false,
    samples: [],
    separators: { hasComma: false, hasPoint: false },
    ...evidence,
  };
}

export function shortened(text: string, length: number): string {
  // Joining makes a copy, where a slice would keep the whole of a large cell in memory.
  return text.length <= length ? text : [...text.slice(0, length).replace(/\p{Surrogate}$/u, ""), "…"].join("");
}

/** One for each column whose values would otherwise be dropped. */
export function mappingQuestions(columns: Column[], fields: ImportField[]): ImportQuestion[] {
  const taken = new Set(columns.map((column) => column.field));
  const open = columns.filter((column) => !column.field && !column.isLeftOut && column.samples.length > 0);
  return open.slice(0, MAX_QUESTIONS).map(({ id, header, clash }) => {
    const free = fields.filter((field) => !taken.has(field) || field === clash?.field);
    const fault = clash
      ? `The columns "${clash.with}" and "${id}" both go to ${clash.field.label}.`
      : `The column "${id}" ${header === "" ? "has values but no header" : "matches no field"}.`;
    return {
      option: "mapping",
      column: id,
      message: `${fault} Choose a field for "${id}", or leave it out.`,
      choices: [...free.map(({ name, label }) => ({ value: name, label })), { value: null, label: "Leave it out" }],
    };
  });
}
