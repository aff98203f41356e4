import clsx from "clsx";
import { X } from "lucide-react";
import type { ReactElement } from "react";

export interface FilterChipProps {
  /** As in "Remove the person filter". */
  name: string;
  /** Absent while the filter is not set. */
  onRemove?(): void;
  /** Renders the button that edits the filter, which must take the classes. */
  children(className: string): ReactElement;
}

const PART = "flex items-center rounded-md -outline-offset-1 hover:bg-hover";

export function FilterChip({ name, onRemove, children }: FilterChipProps): ReactElement {
  return (
    <span
      className={clsx(
        "inline-flex h-7 max-w-full rounded-md border border-line-strong",
        onRemove ? "bg-subtle" : "bg-surface shadow-control",
      )}
    >
      {children(clsx(PART, "min-w-0 gap-1.5 whitespace-nowrap pl-2.5 font-medium", onRemove ? "pr-1" : "pr-2.5"))}
      {onRemove && (
        <button
          type="button"
          aria-label={`Remove the ${name} filter`}
          className={clsx(PART, "w-6.5 shrink-0 justify-center text-muted hover:text-ink")}
          onClick={onRemove}
        >
          <X className="size-3.5" />
        </button>
      )}
    </span>
  );
}
