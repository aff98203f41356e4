import type { MouseEvent, ReactElement } from "react";

/** Shown only when focused. The target needs `tabIndex={-1}`. */
export function SkipLink({ targetId, children }: { targetId: string; children: string }): ReactElement {
  // Following the link itself would add a history entry that the router does not know.
  function focusTarget(event: MouseEvent): void {
    event.preventDefault();
    document.getElementById(targetId)?.focus();
  }
  return (
    <a
      href={`#${targetId}`}
      onClick={focusTarget}
      className="absolute z-60 m-2 rounded-md bg-accent px-3 py-1.5 font-medium text-on-fill not-focus:sr-only"
    >
      {children}
    </a>
  );
}
