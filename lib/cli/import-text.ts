// An import's outcome as lines for a terminal.
import { stringifyJson } from "../views/json-text.ts";
import type {
  ImportChange,
  ImportCounts,
  ImportedRow,
  ImportOutcome,
  ImportQuestion,
  ImportRefusal,
} from "../wire/imports.ts";

export function countsLine({ created, changed, unchanged }: ImportCounts): string {
  return `${created} created, ${changed} changed, ${unchanged} left alone`;
}

export function outcomeLines({ counts, created, changed, refused, needs_approval }: ImportOutcome): string[] {
  const rest = (count: number, listed: number): string[] =>
    count > listed ? [`  and ${count - listed} more rows`] : [];
  const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? [title, ...lines] : []);
  return [
    ...section("Would create:", [...created.map(rowLine), ...rest(counts.created, created.length)]),
    ...section("Would change:", [...changed.map(rowLine), ...rest(counts.changed, changed.length)]),
    ...section("Refused:", [
      ...refusalLines(refused),
      ...rest(counts.refused, new Set(refused.map(({ row }) => row)).size),
    ]),
    `Dry run: ${countsLine(counts)}, ${counts.refused} refused. Nothing was stored.`,
    ...(needs_approval ? ["The import will need approval."] : []),
  ];
}

export function refusalLines(refused: ImportRefusal[]): string[] {
  return refused.map(({ row, column, message }) =>
    printable(`  row ${row}${column === null ? "" : `, column "${column}"`}: ${message}`),
  );
}

export function questionLines(questions: ImportQuestion[]): string[] {
  return questions.flatMap((question) => [`  ${question.message}`, `    Add ${answersTo(question)}`].map(printable));
}

function answersTo({ option, column, choices }: ImportQuestion): string {
  if (option === "mapping") return `--map "${column}=<field>" or --skip "${column}"`;
  const flag = `--${option.replace("_", "-")}`;
  if (option === "time_zone") return `${flag} with a zone, such as UTC or Europe/Paris`;
  return choices.map(({ value, label }) => `${flag} "${value}"${label === value ? "" : ` (${label})`}`).join(" or ");
}

function rowLine({ row, key, changes }: ImportedRow): string {
  return printable(`  row ${row}${key === null ? "" : `, record ${key}`}: ${changes.map(changeText).join("; ")}`);
}

function changeText({ field, old, new: value }: ImportChange): string {
  return `${field} ${old === undefined ? "" : `${stringifyJson(old)} → `}${stringifyJson(value)}`;
}

/** A file's text must not be able to drive the terminal. */
function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, " ");
}
