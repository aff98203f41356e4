import type { ReactElement } from "react";

// None of these may look like stored text, which can itself be "NULL" or "empty".

export function NullMarker(): ReactElement {
  return (
    <span data-value="null" className="font-mono font-normal text-2xs text-faint tracking-wide">
      NULL
    </span>
  );
}

export function EmptyMarker({ children = "empty" }: { children?: string }): ReactElement {
  return (
    <span
      data-value="empty"
      className="rounded border border-line-strong border-dashed px-1.5 font-normal text-faint text-xs"
    >
      {children}
    </span>
  );
}

/** Stands for a value that the database will fill in. */
export function DefaultMarker({ sql }: { sql?: string }): ReactElement {
  return (
    <span data-value="default" className="rounded bg-accent-soft px-1.5 py-0.5 text-accent-ink text-xs">
      Default{sql && <code className="wrap-anywhere ml-1.5 font-mono text-2xs">{sql}</code>}
    </span>
  );
}
