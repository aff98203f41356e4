"use client";

import clsx from "clsx";
import * as Primitive from "radix-ui/tabs";
import type { ComponentProps, ReactElement } from "react";

export const Tabs = Primitive.Root;
export const TabsContent = Primitive.Content;

export function TabsList({ className, ...rest }: ComponentProps<typeof Primitive.List>): ReactElement {
  return (
    <Primitive.List
      className={clsx("flex gap-5 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)]", className)}
      {...rest}
    />
  );
}

export function TabsTrigger({ className, ...rest }: ComponentProps<typeof Primitive.Trigger>): ReactElement {
  return (
    <Primitive.Trigger
      className={clsx(
        "flex h-9 shrink-0 items-center gap-1.5 border-transparent border-b-2 px-0.5 font-medium text-muted -outline-offset-2",
        "hover:text-ink disabled:opacity-50 aria-selected:border-accent aria-selected:text-ink",
        className,
      )}
      {...rest}
    />
  );
}
