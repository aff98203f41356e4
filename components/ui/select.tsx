import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";
import { CONTROL_CLASSES } from "./input";

/** A native select, with `<option>` children. `className` goes to its wrapper, to set the width. */
export function Select({ className, ...rest }: ComponentProps<"select">): ReactElement {
  return (
    <span className={clsx("relative block min-w-0", className)}>
      <select className={clsx(CONTROL_CLASSES, "block h-8 appearance-none truncate pr-8 pl-2.5")} {...rest} />
      <ChevronDown className="pointer-events-none absolute top-2 right-2 text-faint" />
    </span>
  );
}
