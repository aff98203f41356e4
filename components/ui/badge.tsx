import clsx from "clsx";
import type { ComponentProps, ReactElement } from "react";
import { TONE_CLASSES, type Tone } from "./tone";

export function Badge({
  tone = "neutral",
  className,
  ...rest
}: ComponentProps<"span"> & { tone?: Tone }): ReactElement {
  return (
    <span
      className={clsx(
        "inline-flex h-5 items-center gap-1 whitespace-nowrap rounded border px-1.5 font-medium text-xs [&>svg]:size-3",
        TONE_CLASSES[tone],
        className,
      )}
      {...rest}
    />
  );
}
