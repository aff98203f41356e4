import clsx from "clsx";
import type { ComponentProps, ReactElement } from "react";

export function Checkbox({ className, ...rest }: Omit<ComponentProps<"input">, "type">): ReactElement {
  return <input type="checkbox" className={clsx("size-4 shrink-0 accent-accent", className)} {...rest} />;
}
