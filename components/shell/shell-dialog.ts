import { createStore } from "@/components/ui/store";

/** The dialog that any page can open, if one is open. */
export const shellDialog = createStore<"palette" | "shortcuts" | undefined>(undefined);

const TYPED_IN = "input:not([type=checkbox], [type=radio]), textarea, select, [contenteditable=true]";

export function openOnShortcut(event: KeyboardEvent): void {
  const { ctrlKey, metaKey, altKey, shiftKey, target } = event;
  // Autofill sends key events that have no key.
  const key = event.key?.toLowerCase();
  // Ctrl with Alt is AltGr, which some layouts need for a question mark.
  const isCommand = (ctrlKey && !altKey) || metaKey;
  const isTyping = target instanceof Element && target.closest(TYPED_IN) !== null;
  if (key === "k" && isCommand && !shiftKey) shellDialog.set("palette");
  else if (key === "?" && !isCommand && !isTyping) shellDialog.set("shortcuts");
  else return;
  event.preventDefault();
}
