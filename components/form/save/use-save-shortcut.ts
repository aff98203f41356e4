import { useEffect, useEffectEvent } from "react";
import type { Save } from "./use-save";

/** Ctrl+S or Cmd+S saves, unless a dialog other than the review, or than the one that the form is in, is asking something. */
export function useSaveShortcut(save: Pick<Save, "submit" | "reviewed">, inDialog = false): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent): void => {
    if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey || event.key.toLowerCase() !== "s") return;
    event.preventDefault();
    const dialogs = document.querySelectorAll('[role="dialog"], [role="alertdialog"]').length;
    const isAsked = dialogs > (inDialog ? 1 : 0) && !save.reviewed;
    if (!isAsked && !event.repeat) void save.submit();
  });
  useEffect(() => {
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, []);
}
