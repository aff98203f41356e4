const CLEAR_LINE = "\r\u001b[K";

export interface ProgressLine {
  show(written: number): void;
  clear(): void;
}

/** Counts records on standard error: in place on a terminal, and elsewhere in a line every few seconds. */
export function progressLine(total: number | null): ProgressLine {
  const { stderr } = process;
  const everyMs = stderr.isTTY ? 100 : 5000;
  let shownAt = Number.NEGATIVE_INFINITY;
  return {
    show(written) {
      if (performance.now() - shownAt < everyMs) return;
      shownAt = performance.now();
      const text = total === null ? `${written} records` : `${written} of about ${total} records`;
      stderr.write(stderr.isTTY ? CLEAR_LINE + text : `${text}\n`);
    },
    clear() {
      if (stderr.isTTY) stderr.write(CLEAR_LINE);
    },
  };
}
