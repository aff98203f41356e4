import type { ReactElement } from "react";
import { Link } from "@/components/ui/link";
import { PREVIEW_VIEWS, type PreviewView } from "@/lib/wire/preview";
import type { PreviewState } from "./use-preview";

const LABELS: Record<PreviewView, string> = {
  list: "List",
  record: "Record",
  edit: "Edit form",
  create: "Create form",
};

/** Links and not tabs: each is an address of its own, and an arrow key should not make an audited read. */
export function ViewTabs({ state }: { state: PreviewState }): ReactElement {
  return (
    <nav aria-label="Screens" className="flex gap-5 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)]">
      {PREVIEW_VIEWS.map((view) => (
        <Link
          key={view}
          href={state.hrefWith({ view })}
          scroll={false}
          aria-current={view === (state.params.view ?? "list") ? "page" : undefined}
          className="flex h-9 shrink-0 items-center border-transparent border-b-2 px-0.5 font-medium text-muted -outline-offset-2 hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
        >
          {LABELS[view]}
        </Link>
      ))}
    </nav>
  );
}
