import { stringifyJson } from "../views/json-text.ts";

export interface ListFormat<Row> {
  /** Each column's heading, and its text for a row. */
  columns: Record<string, (row: Row) => string | null>;
  whenEmpty: string;
}

/** Prints aligned columns, or the rows themselves under `--json`. */
export function printList<Row>(
  rows: Row[],
  { columns, whenEmpty }: ListFormat<Row>,
  options: { json?: boolean },
): void {
  if (options.json) process.stdout.write(`${stringifyJson(rows, 2)}\n`);
  else if (rows.length === 0) process.stderr.write(`${whenEmpty}\n`);
  else {
    const cells = rows.map((row) => Object.values(columns).map((cell) => cell(row) || "-"));
    process.stdout.write(aligned([Object.keys(columns), ...cells]));
  }
}

function aligned(lines: string[][]): string {
  const widths: number[] = [];
  for (const line of lines) {
    for (const [column, cell] of line.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  const pad = (cell: string, column: number): string => cell.padEnd(widths[column] ?? 0);
  return lines.map((line) => `${line.map(pad).join("  ").trimEnd()}\n`).join("");
}
