import clsx from "clsx";
import type { ReactElement } from "react";

/** A stand-in for content that is loading. `className` sets its size. */
export function Skeleton({ className }: { className: string }): ReactElement {
  return <span aria-hidden className={clsx("block rounded bg-active motion-safe:animate-pulse", className)} />;
}
