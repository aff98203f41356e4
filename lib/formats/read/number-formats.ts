import { readElements } from "./xml.ts";

/** What a cell's format says of its number. `digits` keeps the zeros of a format such as `00000`. */
export type NumberFormat = { kind: "plain" | "date" | "time" } | { kind: "digits"; whole: number; fraction: number };

export const PLAIN: NumberFormat = { kind: "plain" };

/** The ranges of the formats that a workbook uses without defining them, the East Asian and Thai ones included. */
const BUILT_IN: [from: number, to: number, code: string][] = [
  [2, 2, "0.00"],
  [14, 17, "d"],
  [18, 21, "h"],
  [22, 22, "d"],
  [27, 31, "d"],
  [32, 33, "h"],
  [34, 36, "d"],
  [45, 47, "h"],
  [50, 58, "d"],
  [71, 74, "d"],
  [75, 76, "h"],
  [77, 77, "d"],
  [78, 80, "h"],
  [81, 81, "d"],
];
/** Literal text, padding, and brackets other than those of elapsed time. */
const DECORATION = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi;
const MAX_CODE_LENGTH = 255;

/** By the index of a cell's style. */
export async function readNumberFormats(styles: AsyncIterable<Buffer>): Promise<NumberFormat[]> {
  const [defined = [], cellStyles = []] = await readElements(styles, ["numFmts/numFmt", "cellXfs/xf"]);
  const codes = new Map(defined.map(({ numFmtId, formatCode }) => [Number(numFmtId), formatCode]));
  return cellStyles.map(({ numFmtId }) => {
    const id = Number(numFmtId);
    return formatOf(codes.get(id) ?? BUILT_IN.find(([from, to]) => id >= from && id <= to)?.[2] ?? "");
  });
}

function formatOf(wholeCode: string): NumberFormat {
  const code = wholeCode.slice(0, MAX_CODE_LENGTH);
  const [, whole, fraction = ""] = /^(0+)(?:\.(0+))?$/.exec(code) ?? [];
  if (whole) return { kind: "digits", whole: whole.length, fraction: fraction.length };
  const letters = code.replace(DECORATION, "");
  if (/[dy]/i.test(letters)) return { kind: "date" };
  if (/[hs]/i.test(letters)) return { kind: "time" };
  return /m/i.test(letters) ? { kind: "date" } : PLAIN;
}
