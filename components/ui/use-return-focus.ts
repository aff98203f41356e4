import { useRef } from "react";

/** Radix returns the focus only to a trigger. These handlers return it for a dialog that was opened by state. */
export function useReturnFocus(): { remember(): void; restore(): void } {
  const opener = useRef<Element | null>(null);
  return {
    remember(): void {
      opener.current = document.activeElement;
    },
    restore(): void {
      if (opener.current instanceof HTMLElement) opener.current.focus();
    },
  };
}
