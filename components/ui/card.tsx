import clsx from "clsx";
import type { ComponentProps, ReactElement } from "react";

/** A bordered panel with no padding of its own. */
export function Card({ className, ...rest }: ComponentProps<"div">): ReactElement {
  return <div className={clsx("rounded-lg border bg-surface shadow-control", className)} {...rest} />;
}
