import { ChevronDown, ChevronUp, Maximize2, X } from "lucide-react";
import { type KeyboardEvent, type ReactElement, useEffect, useRef, useState } from "react";
import { pagePaths } from "@/components/api/paths";
import { Button, ButtonLink } from "@/components/ui/button";
import { recordQuery } from "@/lib/wire/record-view";
import { chosenView } from "../chosen-view";
import type { GridToolProps } from "../grid/grid-tools";
import { PageButton } from "../list-footer";
import { PanelForm } from "./panel-form";
import { RecordLoader } from "./record-loader";

/** A record's form beside the list, or over it on a narrow screen. The list stays where it was. */
export function SidePanel(props: GridToolProps & { recordKey: string }): ReactElement {
  const { description, list, grid, email, recordKey } = props;
  const { rows, showInPanel } = grid;
  const panel = useRef<HTMLElement>(null);
  const view = chosenView(description, "detail");
  const [read, setRead] = useState<{ key: string; label: string | undefined }>();

  // A save can take the record out of the list. Its old place still says which records were around it.
  const at = rows.findIndex(({ key }) => key === recordKey);
  const [lastAt, setLastAt] = useState(at);
  if (at >= 0 && at !== lastAt) setLastAt(at);
  const previous = rows[lastAt - 1]?.key ?? null;
  const next = rows[at < 0 ? Math.max(lastAt, 0) : at + 1]?.key ?? null;
  const title = (read?.key === recordKey ? read.label : rows[at]?.label) || "Record";

  useEffect(() => {
    if (!panel.current?.contains(document.activeElement)) panel.current?.focus();
    document.querySelector("tr[aria-current]")?.scrollIntoView({ block: "nearest" });
  }, [recordKey]);

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const target = event.target as Element;
    // The keys of its dialogs and menus bubble here through React.
    if (event.defaultPrevented || !event.currentTarget.contains(target)) return;
    if (event.key === "Escape" || (event.key === " " && target === event.currentTarget)) {
      event.preventDefault();
      return void showInPanel(null);
    }
    const step = event.key === "ArrowUp" ? previous : event.key === "ArrowDown" ? next : null;
    if (step === null || target.closest("[data-panel-body]")) return;
    event.preventDefault();
    void showInPanel(step);
  }

  return (
    <aside
      ref={panel}
      tabIndex={-1}
      aria-label="Side panel"
      className="visible absolute inset-y-0 right-0 z-20 flex w-full flex-col bg-canvas outline-none lg:w-120 lg:border-l"
      onKeyDown={onKeyDown}
    >
      <div className="flex h-14 shrink-0 items-center gap-1.5 border-b px-4">
        <h2 aria-live="polite" className="min-w-0 flex-1 truncate font-semibold text-lg">
          {title}
        </h2>
        <PageButton label="Previous record" icon={ChevronUp} cursor={previous} onGo={showInPanel} />
        <PageButton label="Next record" icon={ChevronDown} cursor={next} onGo={showInPanel} />
        <ButtonLink
          variant="ghost"
          size="icon"
          href={pagePaths.record(description.name, encodeURIComponent(recordKey))}
          aria-label="Open the full page"
          title="Open the full page"
        >
          <Maximize2 className="size-3.5" />
        </ButtonLink>
        <Button
          variant="ghost"
          size="icon"
          aria-label="Close the panel"
          title="Escape"
          onClick={() => showInPanel(null)}
        >
          <X />
        </Button>
      </div>
      <div
        key={recordKey}
        data-panel-body
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a read-only record has nothing else by which to scroll it.
        tabIndex={0}
        className="min-h-0 flex-1 overflow-y-auto px-4 pt-4 -outline-offset-2"
      >
        <RecordLoader description={description} recordKey={recordKey} query={recordQuery(description, view)}>
          {(loaded, updateFields) => (
            <PanelForm
              loaded={loaded}
              updateFields={updateFields}
              view={view}
              email={email}
              onRead={setRead}
              onSaved={(key) => {
                void list.refresh();
                if (key !== recordKey) grid.followInPanel(key);
              }}
            />
          )}
        </RecordLoader>
      </div>
    </aside>
  );
}
