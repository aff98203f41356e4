import type { ImportColumn, ImportOptions, ImportQuestion } from "@/lib/wire/imports";

export type ReadingOption = Exclude<keyof ImportOptions, "mapping">;

/** Each of these may give the file other columns. */
const SHAPING: ReadingOption[] = ["sheet", "header_row", "delimiter", "encoding"];

/** With no text, the option is found from the file again. */
export function withOption(options: ImportOptions, name: ReadingOption, text: string): ImportOptions {
  const value = text === "" ? undefined : name === "header_row" ? Number(text) : text;
  return { ...options, [name]: value, mapping: SHAPING.includes(name) ? undefined : options.mapping };
}

/** A field takes one column, so any other that had it is left out. */
export function withMapping(
  options: ImportOptions,
  columns: ImportColumn[],
  id: string,
  field: string | null,
): ImportOptions {
  const rivals = field === null ? [] : columns.filter((column) => column.field === field);
  const displaced = Object.fromEntries(rivals.map((column) => [column.id, null]));
  return { ...options, mapping: { ...options.mapping, ...displaced, [id]: field } };
}

export function withAnswer(
  options: ImportOptions,
  columns: ImportColumn[],
  { option, column = "" }: ImportQuestion,
  value: string | null,
): ImportOptions {
  return option === "mapping" ? withMapping(options, columns, column, value) : withOption(options, option, value ?? "");
}
