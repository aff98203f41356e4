import { useEffect, useEffectEvent } from "react";
import type { Save } from "./use-save";

/** Ctrl+S or Cmd+S saves, unless a dialog other than the review is asking something. */
export function useSaveShortcut(save: Save): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent): void => {
    if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey || event.key.toLowerCase() !== "s") return;
    event.preventDefault();
    const isAsked = document.querySelector('[role="dialog"], [role="alertdialog"]') !== null && !save.reviewed;
    if (!isAsked && !event.repeat) void save.submit();
  });
  useEffect(() => {
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, []);
}
