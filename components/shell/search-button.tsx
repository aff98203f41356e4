import { Search } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactElement, useEffect, useState } from "react";
import type { SidebarProps } from "./sidebar";

const SearchDialog = dynamic(() => import("./search-dialog").then((module) => module.SearchDialog), { ssr: false });

export function SearchButton({ models, sections, hasTools }: SidebarProps): ReactElement {
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    function openOnShortcut(event: KeyboardEvent): void {
      if (event.key !== "k" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      setOpen(true);
    }
    window.addEventListener("keydown", openOnShortcut);
    return () => window.removeEventListener("keydown", openOnShortcut);
  }, []);
  return (
    <>
      <button
        type="button"
        aria-haspopup="dialog"
        aria-keyshortcuts="Control+K Meta+K"
        onClick={() => setOpen(true)}
        className="flex h-7 min-w-0 max-w-80 flex-1 items-center gap-2 rounded-md bg-hover px-2.5 text-faint hover:bg-active"
      >
        <Search className="size-3.5" />
        <span className="flex-1 truncate text-left">Search or jump to…</span>
        <kbd aria-hidden className="font-sans text-2xs max-sm:hidden">
          Ctrl K
        </kbd>
      </button>
      {isOpen && (
        <SearchDialog models={models} sections={sections} hasTools={hasTools} onClose={() => setOpen(false)} />
      )}
    </>
  );
}
