import { useQueryClient } from "@tanstack/react-query";
import { Lock, X } from "lucide-react";
import { type ReactElement, useEffect, useRef } from "react";
import { flushSync } from "react-dom";
import { queryKeys } from "@/components/api/query-keys";
import { READ_ONLY_PREVIEW, useIsViewingAs } from "@/components/shell/view-as-context";
import { Button } from "@/components/ui/button";
import { Popover, PopoverAnchor, PopoverClose, PopoverContent } from "@/components/ui/popover";
import { withFields } from "../chosen-view";
import type { GridToolProps } from "../grid/grid-tools";
import type { EditedCell } from "../grid/use-record-grid";
import { CellForm } from "./cell-form";
import { RecordLoader } from "./record-loader";
import { namesEditedWith } from "./use-update-fields";
import { whyCellIsLocked } from "./why-cell-is-locked";

/** The form of one field, laid over its cell. */
export function CellEditor(props: GridToolProps & { cell: EditedCell }): ReactElement | null {
  const { description, grid, email, cell } = props;
  const { row, element } = cell;
  const client = useQueryClient();
  const isPreview = useIsViewingAs();
  const anchor = useRef(element);
  const box = useRef<HTMLDivElement>(null);
  const { edit } = grid;
  useEffect(() => {
    // Back brings other rows under the editor. With an unsaved edit, this is heard only once that may be discarded.
    const leave = (): void => edit(undefined);
    window.addEventListener("popstate", leave);
    return () => window.removeEventListener("popstate", leave);
  }, [edit]);
  const field = description.fields.find(({ name }) => name === cell.field);
  if (!field) return null;

  const lock = whyCellIsLocked(description, row, field) ?? (isPreview ? READ_ONLY_PREVIEW : undefined);
  const names = namesEditedWith(field);
  const shown = withFields(description, names);
  const close = (): void => edit(undefined);
  const finish = (): void => {
    // Closed first, or its own record would be read again with the rest.
    flushSync(close);
    void client.invalidateQueries({ queryKey: queryKeys.records(description.name) });
  };

  return (
    <Popover open modal onOpenChange={close}>
      <PopoverAnchor virtualRef={anchor} />
      <PopoverContent
        ref={box}
        aria-label={lock ? `${field.label} is read-only` : `Edit ${field.label}`}
        aria-describedby={lock && "why-locked"}
        sideOffset={lock ? 2 : -element.offsetHeight}
        className={lock ? "w-80 px-3" : "w-108 bg-canvas! px-3"}
        onOpenAutoFocus={(event) => {
          // Not on Cancel, where a space typed ahead would press it.
          event.preventDefault();
          box.current?.focus();
        }}
        onCloseAutoFocus={(event) => {
          event.preventDefault();
          grid.focus.enter();
        }}
        // Escape and Cancel discard an edit on purpose. A stray click must not.
        onInteractOutside={(event) => box.current?.querySelector("[data-changed]") && event.preventDefault()}
      >
        <div className="flex items-center gap-2 py-2 text-muted">
          {lock && <Lock className="size-3.5" />}
          <p className="min-w-0 flex-1 truncate font-medium">{lock ? `${field.label} is read-only` : row.label}</p>
          <PopoverClose asChild>
            <Button variant="ghost" size="icon-sm" aria-label={lock ? "Close" : "Cancel"} title="Escape">
              <X className="size-3.5" />
            </Button>
          </PopoverClose>
        </div>
        {lock || row.key === null ? (
          <p id="why-locked" className="wrap-anywhere pb-3">
            {lock}
          </p>
        ) : (
          <RecordLoader
            description={shown}
            recordKey={row.key}
            query={{ select: shown.fields.map(({ name }) => name), labels: true }}
          >
            {(loaded, updateFields) => (
              <CellForm
                loaded={loaded}
                updateFields={updateFields.filter(({ name }) => names.includes(name))}
                email={email}
                onUnchanged={close}
                onDone={finish}
              />
            )}
          </RecordLoader>
        )}
      </PopoverContent>
    </Popover>
  );
}
