import type { ReactElement } from "react";
import type { DraftFault } from "@/lib/wire/drafts";

export function FaultList({ faults, onGoTo }: { faults: DraftFault[]; onGoTo(line: number): void }): ReactElement {
  return (
    <ul className="divide-y">
      {faults.map(({ line, message }) => (
        <li key={`${line} ${message}`} className="flex items-start gap-3 px-4 py-2.5">
          {line !== null && (
            <button
              type="button"
              className="shrink-0 rounded-xs font-medium text-danger-ink tabular-nums underline underline-offset-2"
              onClick={() => onGoTo(line)}
            >
              Line {line}
            </button>
          )}
          <span className="wrap-anywhere min-w-0">{message}</span>
        </li>
      ))}
    </ul>
  );
}
