import type { ReactElement } from "react";
import type { GridEntry } from "./grid-rows";

export function ChosenRule({ entry }: { entry: GridEntry | undefined }): ReactElement {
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
