import type { ReactElement } from "react";
import type { GridEntry } from "./grid/grid-entry";

export function ChosenRule({ entry, source }: { entry: GridEntry | undefined; source: string }): ReactElement {
  // The source beside the grid is too narrow for a long line, so the line is quoted whole.
  const quoted = entry?.decision.line ? source.split("\n", entry.decision.line).at(-1)?.trim() : undefined;
  return (
    <section
      aria-label="Deciding rule"
      aria-live="polite"
      className="wrap-anywhere min-h-28 shrink-0 border-b px-4 py-3"
    >
      {entry ? (
        <>
          <p className="font-medium">{entry.decision.why}</p>
          {entry.more.length > 0 && <p className="mt-0.5 text-muted">{entry.more.join(" ")}</p>}
          {quoted && <code className="mt-2 line-clamp-4 rounded bg-hover px-2 py-1 font-mono text-xs">{quoted}</code>}
          <p className="mt-1.5 text-faint text-xs">
            {entry.decision.line === null ? (
              "A built-in default: no line of the file sets this."
            ) : (
              <>
                Line {entry.decision.line} · <code className="font-mono text-2xs">{entry.decision.path}</code>
              </>
            )}
          </p>
        </>
      ) : (
        <>
          <p className="font-medium">Why is it so?</p>
          <p className="mt-0.5 text-muted">Choose a cell to see the rule that decides it, and its line in the file.</p>
        </>
      )}
    </section>
  );
}
