import type { ReactElement, ReactNode } from "react";

/** Draws a marker where a placeholder would be. Unlike a placeholder, it can't be taken for stored text. */
export function ControlFrame({ marker, children }: { marker: ReactNode; children: ReactNode }): ReactElement {
  return (
    <div className="relative min-w-0 flex-1">
      {children}
      {marker && (
        <div className="pointer-events-none absolute inset-x-3 top-0 flex h-8 items-center overflow-hidden whitespace-nowrap">
          {marker}
        </div>
      )}
    </div>
  );
}
