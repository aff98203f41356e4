// A spreadsheet runs a cell that starts like a formula, and some first trim it or accept the full-width signs.
// Text that already has apostrophes in front gets one more, so that the escape can be undone exactly.
const STARTS_FORMULA = /^['\s]*[=+\-@＝＋－＠]|^'*[\t\r\n]/;

/** Text that a spreadsheet shows rather than runs. */
export function toInertText(text: string): string {
  return STARTS_FORMULA.test(text) ? `'${text}` : text;
}

export function fromInertText(cell: string): string {
  return cell.startsWith("'") && STARTS_FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
}
