/** Prints a Markdown table whose first column is text and whose others are figures. */
export function printTable(title: string, headers: string[], rows: (string | number)[][]): void {
  const lineOf = (cells: (string | number)[]): string => `| ${cells.map(cellText).join(" | ")} |`;
  console.log(
    [`\n${title}\n`, lineOf(headers), `|---|${"--:|".repeat(headers.length - 1)}`, ...rows.map(lineOf)].join("\n"),
  );
}

function cellText(cell: string | number): string {
  if (typeof cell === "string") return cell;
  return cell >= 100 ? Math.round(cell).toLocaleString("en") : cell.toFixed(cell >= 10 ? 1 : 2);
}

/** Each subject's figure, then the first's as a multiple of each other's. */
export function printComparison<Subject extends { name: string }>(
  title: string,
  subjects: Subject[],
  rows: [label: string, figureOf: (subject: Subject) => number][],
): void {
  const names = subjects.map(({ name }) => name);
  printTable(
    title,
    ["", ...names, ...names.slice(1).map((name) => `${names[0]} ÷ ${name}`)],
    rows.map(([label, figureOf]) => {
      const [own = Number.NaN, ...others] = subjects.map(figureOf);
      return [label, own, ...others, ...others.map((other) => own / other)];
    }),
  );
}
