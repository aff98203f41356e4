import clsx from "clsx";
import type { ReactElement, ReactNode } from "react";

const WIDTHS = { narrow: "max-w-3xl", wide: "max-w-7xl", full: "" };

/** The margins of a console page. The window scrolls, under a top bar: stick things at `top-topbar`. */
export function Page({ width = "wide", children }: { width?: keyof typeof WIDTHS; children: ReactNode }): ReactElement {
  return <div className={clsx("mx-auto flex w-full flex-col gap-5 px-4 py-5 sm:px-6", WIDTHS[width])}>{children}</div>;
}
