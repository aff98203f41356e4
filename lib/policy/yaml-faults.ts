import type { Document, LineCounter } from "yaml";
import type { PolicyFault } from "./policy-error.ts";

// YAML reads it as an alias, and its own messages for that say nothing of use.
const BARE_WILDCARD = /(^|[\s{,])\*\s*:/;
// The parser reports these slips at another line, or in words that don't name them.
const SLIPS: [RegExp, string][] = [
  [/^ *\t\s*[^\s#]/, "Indent with spaces: YAML does not allow tabs."],
  [/^ *\u00a0|^[^#"']*:\u00a0/, "Replace the no-break space with a plain one."],
  [/^```/, "Remove the Markdown code fence."],
];

/** Why a text is not YAML, in words for the person who typed or pasted it. */
export function yamlFaults(text: string, yaml: Document, counter: LineCounter): PolicyFault[] {
  const problems = [...yaml.errors, ...yaml.warnings];
  if (problems.length === 0) return [];
  const lines = text.split("\n");
  for (const [pattern, message] of SLIPS) {
    const index = lines.findIndex((line) => pattern.test(line));
    if (index >= 0) return [{ line: index + 1, message }];
  }
  return problems.map(({ message, pos }) => {
    const { line } = counter.linePos(pos[0]);
    const isBareWildcard = BARE_WILDCARD.test(lines[line - 1] ?? "");
    return { line, message: isBareWildcard ? 'Write the wildcard in quotes: "*".' : `Faulty YAML: ${message}.` };
  });
}
