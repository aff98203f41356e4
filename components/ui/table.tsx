import clsx from "clsx";
import type { ComponentProps, ReactElement } from "react";

/** Put it in a box that scrolls: its header sticks to the top of that box. */
export function Table({ className, ...rest }: ComponentProps<"table">): ReactElement {
  return <table className={clsx("w-full border-separate border-spacing-0", className)} {...rest} />;
}

const EDGE_PADDING = "px-3 first:pl-4 last:pr-4 sm:first:pl-6 sm:last:pr-6";

export function HeaderCell({ className, ...rest }: ComponentProps<"th">): ReactElement {
  return (
    <th
      scope="col"
      className={clsx(
        "sticky top-0 z-10 h-9 whitespace-nowrap border-b bg-subtle text-left font-medium text-muted text-xs",
        EDGE_PADDING,
        className,
      )}
      {...rest}
    />
  );
}

export function Row({ className, ...rest }: ComponentProps<"tr">): ReactElement {
  return <tr className={clsx("hover:bg-subtle has-focus-visible:bg-subtle", className)} {...rest} />;
}

export function Cell({ className, ...rest }: ComponentProps<"td">): ReactElement {
  return <td className={clsx("h-9 border-b", EDGE_PADDING, className)} {...rest} />;
}
