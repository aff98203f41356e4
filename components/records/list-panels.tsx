import { Bookmark, SlidersHorizontal } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactElement, useState } from "react";
import { Button } from "@/components/ui/button";
import { Popover, PopoverTrigger } from "@/components/ui/popover";
import type { ModelDescription } from "@/lib/wire/models";
import { isAsSaved } from "./saved-views/is-as-saved";
import { useSavedViews } from "./saved-views/use-saved-views";
import type { ListState } from "./use-list-state";

// With `loading`, each has a suspense boundary of its own, and the list stays on screen while it arrives.
const ColumnsPanel = dynamic(() => import("./column-settings/columns-panel").then((module) => module.ColumnsPanel), {
  loading: () => null,
});
const SavedViewsPanel = dynamic(
  () => import("./saved-views/saved-views-panel").then((module) => module.SavedViewsPanel),
  { loading: () => null },
);

export interface ListPanelProps {
  description: ModelDescription;
  state: ListState;
}

/** The buttons for a list's saved views and its columns. What they open loads on demand. */
export function ListPanels(props: ListPanelProps): ReactElement {
  const { description, state } = props;
  const [open, setOpen] = useState<"views" | "columns">();
  const toggle = (panel: typeof open) => (isOpen: boolean) =>
    setOpen((present) => (isOpen ? panel : present === panel ? undefined : present));
  const { data } = useSavedViews({ model: description.name, enabled: state.saved !== "" });
  const current = data?.views.find(({ id, settings }) => id === state.saved && settings);
  // A list that was changed, and so may be wider, never passes for the view itself.
  const isEdited = current !== undefined && !isAsSaved(current, state.settings);
  return (
    <>
      <Popover open={open === "views"} onOpenChange={toggle("views")}>
        <PopoverTrigger asChild>
          <Button
            className="ml-auto"
            title="Saved views"
            aria-label={current ? `Saved views: ${current.name}${isEdited ? " (edited)" : ""}` : "Saved views"}
          >
            <Bookmark
              className={current && !isEdited ? "size-3.5 fill-current text-accent-ink" : "size-3.5 text-faint"}
            />
            <span className="max-w-40 truncate @max-3xl:hidden">{current?.name ?? "Saved views"}</span>
            {isEdited && <span className="font-normal text-muted @max-3xl:hidden">(edited)</span>}
          </Button>
        </PopoverTrigger>
        {open === "views" && <SavedViewsPanel {...props} onDone={() => setOpen(undefined)} />}
      </Popover>
      <Popover open={open === "columns"} onOpenChange={toggle("columns")}>
        <PopoverTrigger asChild>
          <Button aria-label="Columns" title="Columns">
            <SlidersHorizontal className="size-3.5 text-faint" />
            <span className="@max-3xl:hidden">Columns</span>
          </Button>
        </PopoverTrigger>
        {open === "columns" && <ColumnsPanel {...props} />}
      </Popover>
    </>
  );
}
