import clsx from "clsx";
import { Check, Eye, Minus, UserCheck } from "lucide-react";
import { memo, type ReactElement } from "react";
import { Badge } from "@/components/ui/badge";
import { Tooltip } from "@/components/ui/tooltip";
import { PROTECTIONS } from "@/components/values/protected-value";
import { ACTION_LOOKS, type GridEntry } from "./grid-entry";

export interface EntryButtonProps {
  entry: GridEntry;
  isChosen: boolean;
  /** The grid is one stop for the Tab key, and the arrow keys move within it. */
  isTabStop: boolean;
  onChoose(entry: GridEntry): void;
}

/** Memoised, since a grid has thousands and a choice changes two. */
export const EntryButton = memo(function EntryButton({
  entry,
  isChosen,
  isTabStop,
  onChoose,
}: EntryButtonProps): ReactElement {
  return (
    <Tooltip content={[entry.decision.why, ...entry.more].join(" ")}>
      <button
        type="button"
        ref={isChosen ? reveal : undefined}
        aria-pressed={isChosen}
        tabIndex={isTabStop ? 0 : -1}
        onClick={() => onChoose(entry)}
        className={clsx(
          "relative flex min-h-7 w-full scroll-my-14 scroll-ml-32 sm:scroll-ml-44 flex-col items-start justify-center rounded-md px-2 py-1 text-left -outline-offset-1",
          isChosen ? "bg-accent-soft ring-1 ring-accent ring-inset" : "hover:bg-hover",
        )}
      >
        <EntryText entry={entry} />
        {entry.notes.map((note) => (
          <span key={note} className="line-clamp-3 w-max max-w-44 break-words text-2xs text-muted first-of-type:mt-0.5">
            {note}
          </span>
        ))}
      </button>
    </Tooltip>
  );
});

/** A link may choose a cell that is far down the grid. */
function reveal(button: HTMLButtonElement | null): void {
  button?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function EntryText({ entry: { look, text } }: { entry: GridEntry }): ReactElement {
  if (look === "rule") return <code className="w-max max-w-44 break-words font-mono text-2xs">{text}</code>;
  if (look === "value" || look === "unset")
    return <span className={clsx("whitespace-nowrap tabular-nums", look === "unset" && "text-faint")}>{text}</span>;
  if (look === "void") {
    return (
      <>
        <Minus className="size-3.5 text-faint opacity-50" />
        <span className="sr-only">{text}</span>
      </>
    );
  }
  if (look === "approval") {
    return (
      <Badge tone="warning">
        <UserCheck /> {text}
      </Badge>
    );
  }
  if (look === "mask" || look === "hash" || look === "redact") {
    const Icon = PROTECTIONS[look].icon;
    return (
      <Badge tone={ACTION_LOOKS[look].tone}>
        <Icon /> {text}
      </Badge>
    );
  }
  const isGranted = look === "allow" || look === "on";
  const Icon = { allow: Eye, on: Check, deny: Minus, off: Minus }[look];
  return (
    <span className={clsx("flex items-center gap-1.5 whitespace-nowrap", !isGranted && "text-faint")}>
      <Icon className={clsx("size-3.5", isGranted && "text-success-ink")} /> {text}
    </span>
  );
}
