"use client";

import * as Primitive from "radix-ui/tooltip";
import { type ReactElement, type ReactNode, useState } from "react";

export function TooltipProvider({ children }: { children: ReactNode }): ReactElement {
  return <Primitive.Provider delayDuration={250}>{children}</Primitive.Provider>;
}

export interface TooltipProps extends Pick<Primitive.TooltipProps, "open" | "onOpenChange"> {
  content: ReactNode;
  side?: Primitive.TooltipContentProps["side"];
  /** One element that can take the focus. */
  children: ReactElement;
}

export function Tooltip({ content, side, children, ...rest }: TooltipProps): ReactElement {
  return (
    <Primitive.Root {...rest}>
      <Primitive.Trigger asChild>{children}</Primitive.Trigger>
      <Primitive.Portal>
        <Primitive.Content
          side={side}
          sideOffset={6}
          collisionPadding={12}
          className="wrap-anywhere z-60 max-w-72 rounded-md bg-ink px-2.5 py-1.5 text-canvas text-xs shadow-overlay"
        >
          {content}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

export interface ExplainedProps {
  explanation: ReactNode;
  className?: string;
  children: ReactNode;
}

/** Content that explains itself on hover, on focus and, since a phone has neither, on a tap. */
export function Explained({ explanation, className, children }: ExplainedProps): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <Tooltip content={explanation} open={isOpen} onOpenChange={setOpen}>
      <button
        type="button"
        className={className}
        style={{ cursor: "help" }}
        onClick={(event) => {
          // Stops Radix from closing the tooltip on a click.
          event.preventDefault();
          setOpen(true);
        }}
      >
        {children}
      </button>
    </Tooltip>
  );
}
