import { Fragment, type ReactElement } from "react";
import { Dialog, DialogContent } from "@/components/ui/dialog";

/** What a shortcut does, then each way to press it. */
type Shortcut = [does: string, ...ways: string[]];

const SHORTCUTS: Record<string, Shortcut[]> = {
  Everywhere: [
    ["Search, jump or run an action", "Ctrl K"],
    ["Show these shortcuts", "?"],
    ["Close a dialog or a menu", "Esc"],
  ],
  "In a form": [["Save", "Ctrl S"]],
  "In a list's table": [
    ["Move among rows and cells", "↑ ↓ ← →"],
    ["Move ten rows", "PgUp", "PgDn"],
    ["Go to the start or end of the row", "Home", "End"],
    ["Go to the first or last row", "Ctrl Home", "Ctrl End"],
    ["Open the record", "Enter"],
    ["Open or close the side panel", "Space"],
    ["Edit the cell", "F2", "E"],
    ["Select the row", "X"],
    ["Select a range", "Shift ↑ ↓", "Shift X"],
    ["Select the page", "Ctrl A"],
    ["Close the panel, or clear the selection", "Esc"],
  ],
};

export function ShortcutsDialog({ onClose }: { onClose(): void }): ReactElement {
  return (
    <Dialog open onOpenChange={onClose}>
      <DialogContent title="Keyboard shortcuts">
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: on a short screen it scrolls, and holds nothing else to focus. */}
        <section aria-label="Shortcuts" tabIndex={0} className="flex flex-col gap-4 outline-none">
          {Object.entries(SHORTCUTS).map(([place, shortcuts]) => (
            <div key={place}>
              <h3 className="mb-1 font-medium text-faint text-xs">{place}</h3>
              <dl>
                {shortcuts.map(([does, ...ways]) => (
                  <div key={does} className="flex items-center justify-between gap-4 py-1">
                    <dt>{does}</dt>
                    <dd className="flex shrink-0 items-center gap-1">
                      <Ways ways={ways} />
                    </dd>
                  </div>
                ))}
              </dl>
            </div>
          ))}
        </section>
      </DialogContent>
    </Dialog>
  );
}

function Ways({ ways }: { ways: string[] }): ReactElement[] {
  const command = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";
  return ways.map((way, at) => (
    <Fragment key={way}>
      {at > 0 && <span className="px-0.5 text-faint text-xs">or</span>}
      {way.split(" ").map((key) => (
        <kbd key={key} className="min-w-5 rounded border bg-subtle px-1 text-center font-sans text-xs leading-5">
          {key === "Ctrl" ? command : key}
        </kbd>
      ))}
    </Fragment>
  ));
}
