import clsx from "clsx";
import type { ComponentProps, ReactElement } from "react";

/** The frame of every control. It fills its parent. Phones get 16 px text, below which Safari zooms in on focus. */
export const CONTROL_CLASSES = clsx(
  "w-full min-w-0 rounded-md border border-line-strong bg-surface text-ink text-sm shadow-control pointer-coarse:text-lg",
  "placeholder:text-faint focus-visible:-outline-offset-1",
  "disabled:cursor-not-allowed disabled:bg-subtle disabled:text-muted disabled:shadow-none",
  "aria-invalid:border-danger aria-invalid:outline-danger",
);

export function Input({ className, ...rest }: ComponentProps<"input">): ReactElement {
  return <input className={clsx(CONTROL_CLASSES, "h-8 px-2.5", className)} {...rest} />;
}
