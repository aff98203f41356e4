import clsx from "clsx";
import { Search } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";
import { CONTROL_CLASSES } from "./input";

/** `className` goes to its wrapper, to set the width. */
export function SearchInput({ className, ...rest }: ComponentProps<"input">): ReactElement {
  return (
    <span className={clsx("relative block min-w-0", className)}>
      <Search className="pointer-events-none absolute top-2.25 left-2.5 size-3.5 text-faint" />
      <input
        type="search"
        autoComplete="off"
        spellCheck={false}
        className={clsx(CONTROL_CLASSES, "h-8 pr-2 pl-8")}
        {...rest}
      />
    </span>
  );
}
