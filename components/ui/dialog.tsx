"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import * as Primitive from "radix-ui/dialog";
import type { ComponentProps, ReactElement, ReactNode } from "react";
import { Button } from "./button";
import { OVERLAY_CLASSES } from "./overlay";
import { useReturnFocus } from "./use-return-focus";

export const Dialog = Primitive.Root;
export const DialogTrigger = Primitive.Trigger;
export const DialogClose = Primitive.Close;

const WIDTHS = { sm: "max-w-md", md: "max-w-xl", lg: "max-w-3xl" };

export interface DialogContentProps extends Omit<ComponentProps<typeof Primitive.Content>, "title" | "className"> {
  title: ReactNode;
  description?: ReactNode;
  /** The buttons, with the main one last. */
  footer?: ReactNode;
  size?: keyof typeof WIDTHS;
}

export function DialogContent(props: DialogContentProps): ReactElement {
  const { title, description, footer, size = "sm", children, onOpenAutoFocus, onCloseAutoFocus, ...rest } = props;
  const returnFocus = useReturnFocus();
  return (
    <Primitive.Portal>
      <Primitive.Overlay className="fixed inset-0 z-50 flex items-start justify-center bg-scrim p-4 pt-[12dvh]">
        <Primitive.Content
          {...(description ? {} : { "aria-describedby": undefined })}
          className={clsx(OVERLAY_CLASSES, "relative flex max-h-full w-full flex-col", WIDTHS[size])}
          onOpenAutoFocus={(event) => {
            returnFocus.remember();
            onOpenAutoFocus?.(event);
          }}
          onCloseAutoFocus={(event) => {
            onCloseAutoFocus?.(event);
            if (!event.defaultPrevented) returnFocus.restore();
          }}
          {...rest}
        >
          <div className="wrap-anywhere px-5 pt-4 pb-3">
            <Primitive.Title className="pr-8 font-semibold text-lg">{title}</Primitive.Title>
            {description && <Primitive.Description className="mt-1 text-muted">{description}</Primitive.Description>}
          </div>
          {children && <div className="min-h-0 overflow-y-auto px-5 pt-1 pb-4">{children}</div>}
          {footer && (
            <div className="flex flex-wrap justify-end gap-2 rounded-b-lg border-t bg-subtle px-5 py-3">{footer}</div>
          )}
          <Primitive.Close asChild>
            <Button variant="ghost" size="icon" aria-label="Close" className="absolute top-3 right-3">
              <X />
            </Button>
          </Primitive.Close>
        </Primitive.Content>
      </Primitive.Overlay>
    </Primitive.Portal>
  );
}
