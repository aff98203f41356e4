// A browser's text box turns every line end into "\n". These put back the ones that the text had.
const LINE_END = /\r\n|\r|\n/g;

export function asShown(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/**
 * Applies an edit made in a text box to the text behind it. Lines outside the edit keep their own ends, and new
 * lines get the commonest. `caret` is where the edit ended, which tells which of several blank lines went.
 */
export function keepLineEnds(previous: string, edited: string, caret = 0): string {
  if (!previous.includes("\r")) return edited;
  const ends = previous.match(LINE_END) ?? [];
  const shown = asShown(previous);
  const shorter = Math.min(shown.length, edited.length);
  let tail = 0;
  while (tail < Math.min(shorter, edited.length - caret) && shown.at(-1 - tail) === edited.at(-1 - tail)) tail += 1;
  let head = 0;
  while (head < shorter - tail && shown[head] === edited[head]) head += 1;

  const lines = edited.split("\n");
  const added = lines.length - 1 - ends.length;
  if (added !== 0) {
    const before = countLineEnds(shown.slice(0, head));
    const replaced = countLineEnds(shown.slice(head, shown.length - tail));
    const fresh = new Array<string>(replaced + added).fill(commonest(ends));
    return joinLines(lines, [...ends.slice(0, before), ...fresh, ...ends.slice(before + replaced)]);
  }
  return joinLines(lines, ends);
}

function joinLines(lines: string[], ends: string[]): string {
  return lines
    .map((line, at) => {
      // A lone "\r" just before a "\n" would be read as one line end.
      const wouldFuse = ends[at] === "\r" && lines[at + 1] === "" && ends[at + 1] === "\n";
      return line + (wouldFuse ? "\r\n" : (ends[at] ?? ""));
    })
    .join("");
}

function countLineEnds(shown: string): number {
  return shown.split("\n").length - 1;
}

function commonest(ends: string[]): string {
  const count = (end: string): number => ends.filter((other) => other === end).length;
  return ["\r\n", "\n", "\r"].reduce((best, end) => (count(end) > count(best) ? end : best));
}
