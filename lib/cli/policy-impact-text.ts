import type { ChangeDirection, PolicyImpact } from "../wire/policy-impact.ts";

const GROUPS: [ChangeDirection, string][] = [
  ["gain", "Gains"],
  ["loss", "Losses"],
  ["neutral", "Other changes"],
];

export const IMPACT_FORMATS = {
  text: (impact) => inGroups(impact, (title, sentences) => [`${title}:`, ...sentences.map((line) => `  ${line}`)]),
  markdown: (impact) =>
    inGroups(impact, (title, sentences) => [
      `### ${title}`,
      "",
      ...sentences.map((line) => `- ${escapeMarkdown(line)}`),
    ]),
  json: (impact) => JSON.stringify(impact, null, 2),
} satisfies Record<string, (impact: PolicyImpact) => string>;

function inGroups({ changes }: PolicyImpact, linesOf: (title: string, sentences: string[]) => string[]): string {
  const groups = GROUPS.flatMap(([direction, title]) => {
    const sentences = changes
      .filter((change) => change.direction === direction)
      .map(({ sentence }) => oneLine(sentence));
    return sentences.length > 0 ? [linesOf(`${title} (${sentences.length})`, sentences).join("\n")] : [];
  });
  const gainers = new Set(changes.filter(({ direction }) => direction === "gain").map(({ role }) => role));
  const verdict = gainers.size > 0 ? `Access widens for: ${[...gainers].join(", ")}.` : "Nobody gains access.";
  return changes.length > 0 ? [...groups, verdict].join("\n\n") : "Nobody gains or loses anything.";
}

/** A pattern or a literal may hold a line break or a terminal's escape, which could hide the lines around it. */
function oneLine(sentence: string): string {
  return sentence.replace(/\p{Cc}+/gu, " ");
}

/** An underscore inside a word marks nothing, and names read better without its backslash. */
function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*[\]<>&~$]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, "\\$&");
}
