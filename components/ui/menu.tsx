"use client";

import clsx from "clsx";
import { Check } from "lucide-react";
import * as Primitive from "radix-ui/dropdown-menu";
import type { ComponentProps, ReactElement } from "react";
import { OVERLAY_CLASSES } from "./overlay";

export const MenuTrigger = Primitive.Trigger;
export const MenuRadioGroup = Primitive.RadioGroup;

const ITEM_CLASSES =
  "flex min-h-8 cursor-pointer select-none items-center gap-2 rounded-md px-2 py-1.5 outline-none data-disabled:pointer-events-none data-highlighted:bg-active data-disabled:opacity-50";

export function Menu(props: ComponentProps<typeof Primitive.Root>): ReactElement {
  return <Primitive.Root modal={false} {...props} />;
}

export function MenuContent({ className, ...rest }: ComponentProps<typeof Primitive.Content>): ReactElement {
  return (
    <Primitive.Portal>
      <Primitive.Content
        align="end"
        sideOffset={6}
        collisionPadding={12}
        className={clsx(
          OVERLAY_CLASSES,
          "max-h-(--radix-dropdown-menu-content-available-height) min-w-48 max-w-[calc(100vw-1.5rem)] overflow-y-auto p-1",
          className,
        )}
        {...rest}
      />
    </Primitive.Portal>
  );
}

export function MenuItem({ className, ...rest }: ComponentProps<typeof Primitive.Item>): ReactElement {
  return <Primitive.Item className={clsx(ITEM_CLASSES, className)} {...rest} />;
}

export function MenuRadioItem({ children, ...rest }: ComponentProps<typeof Primitive.RadioItem>): ReactElement {
  return (
    <Primitive.RadioItem className={clsx(ITEM_CLASSES, "relative pr-8")} {...rest}>
      {children}
      <Primitive.ItemIndicator className="absolute top-2 right-2 text-accent-ink">
        <Check />
      </Primitive.ItemIndicator>
    </Primitive.RadioItem>
  );
}

export function MenuLabel(props: ComponentProps<typeof Primitive.Label>): ReactElement {
  return <Primitive.Label className="px-2 py-1.5 font-medium text-faint text-xs" {...props} />;
}

export function MenuSeparator(): ReactElement {
  return <Primitive.Separator className="-mx-1 my-1 h-px bg-line" />;
}
