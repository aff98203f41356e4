"use client";

import clsx from "clsx";
import * as Primitive from "radix-ui/popover";
import type { ComponentProps, ReactElement } from "react";
import { OVERLAY_CLASSES } from "./overlay";

export const Popover = Primitive.Root;
export const PopoverTrigger = Primitive.Trigger;
export const PopoverAnchor = Primitive.Anchor;
export const PopoverClose = Primitive.Close;

/** It has no padding or width of its own, and needs an `aria-label`. */
export function PopoverContent({ className, ...rest }: ComponentProps<typeof Primitive.Content>): ReactElement {
  return (
    <Primitive.Portal>
      <Primitive.Content
        align="start"
        sideOffset={6}
        collisionPadding={12}
        className={clsx(
          OVERLAY_CLASSES,
          "max-h-(--radix-popover-content-available-height) max-w-[calc(100vw-1.5rem)] overflow-y-auto",
          className,
        )}
        {...rest}
      />
    </Primitive.Portal>
  );
}
