import { Search } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactElement, useEffect, useSyncExternalStore } from "react";
import type { PaletteSource } from "@/components/palette/use-palette-groups";
import { openOnShortcut, shellDialog } from "./shell-dialog";

const Palette = dynamic(() => import("@/components/palette/palette").then((module) => module.Palette), { ssr: false });
const ShortcutsDialog = dynamic(() => import("./shortcuts-dialog").then((module) => module.ShortcutsDialog), {
  ssr: false,
});

export function SearchButton(source: PaletteSource): ReactElement {
  const open = useSyncExternalStore(shellDialog.subscribe, shellDialog.get, shellDialog.get);
  const close = (): void => shellDialog.set(undefined);
  useEffect(() => {
    window.addEventListener("keydown", openOnShortcut);
    return () => window.removeEventListener("keydown", openOnShortcut);
  }, []);
  return (
    <>
      <button
        type="button"
        aria-haspopup="dialog"
        aria-keyshortcuts="Control+K Meta+K"
        onClick={() => shellDialog.set("palette")}
        className="flex h-7 min-w-0 max-w-80 flex-1 items-center gap-2 rounded-md bg-hover px-2.5 text-faint hover:bg-active"
      >
        <Search className="size-3.5" />
        <span className="flex-1 truncate text-left">Search or jump to…</span>
        <kbd aria-hidden className="font-sans text-2xs max-sm:hidden">
          Ctrl K
        </kbd>
      </button>
      {open === "palette" && <Palette {...source} onClose={close} />}
      {open === "shortcuts" && <ShortcutsDialog onClose={close} />}
    </>
  );
}
