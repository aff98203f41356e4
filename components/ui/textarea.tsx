import clsx from "clsx";
import type { ComponentProps, ReactElement } from "react";
import { CONTROL_CLASSES } from "./input";

export function Textarea({ className, ...rest }: ComponentProps<"textarea">): ReactElement {
  return <textarea rows={3} className={clsx(CONTROL_CLASSES, "block px-2.5 py-1.25", className)} {...rest} />;
}
