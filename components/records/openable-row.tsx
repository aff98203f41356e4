import clsx from "clsx";
import { ArrowUpRight, PanelRight } from "lucide-react";
import { type MouseEvent, type ReactElement, type ReactNode, useRef } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { Link } from "@/components/ui/link";
import { Row } from "@/components/ui/table";
import type { RecordRow } from "@/lib/wire/records";
import type { RecordGrid } from "./grid/use-record-grid";

export interface OpenableRowProps {
  /** Absent for a row that has no key. */
  href: string | undefined;
  row: RecordRow;
  grid?: RecordGrid;
  children: ReactNode;
}

const CONTROL_CLASSES =
  "grid size-6 place-items-center rounded text-faint hover:bg-active group-hover/row:text-accent-ink";

/** A row that opens on a click anywhere, in the side panel if that is open. Its first cell holds the real link, for the keyboard and for new tabs. */
export function OpenableRow({ href, row, grid, children }: OpenableRowProps): ReactElement {
  const link = useRef<HTMLAnchorElement>(null);
  const { key } = row;
  const label = row.label ?? key ?? "record";
  const isSelected = key === null ? undefined : grid?.selection?.has(key);
  const isInPanel = key !== null && key === grid?.panelKey;

  function open(event: MouseEvent<HTMLElement>): void {
    const target = event.target as Element;
    // A tooltip's clicks bubble here through React, though it is outside the row.
    const isPlainCell = event.currentTarget.contains(target) && !target.closest("a, button, label");
    const isSelectingText = window.getSelection()?.isCollapsed === false;
    if (!href || !isPlainCell || isSelectingText) return;
    if (event.ctrlKey || event.metaKey) window.open(href, "_blank", "noopener");
    else if (grid?.panelKey) void grid.showInPanel(key);
    else link.current?.click();
  }

  return (
    <Row
      onClick={open}
      aria-selected={isSelected}
      aria-current={isInPanel || undefined}
      className={clsx(href && "group/row cursor-pointer", isSelected && "bg-accent-soft/60!", isInPanel && "bg-hover")}
    >
      <td className="w-px border-b pl-3 sm:pl-5">
        {href && key !== null && (
          <div className="flex items-center">
            {grid?.selection && (
              <label className="grid h-8 w-6 cursor-pointer select-none place-items-center">
                <Checkbox
                  data-pointer
                  aria-label={`Select ${label}`}
                  checked={isSelected}
                  onChange={({ nativeEvent }) =>
                    grid.selection?.toggle(key, (nativeEvent as PointerEvent).shiftKey ? "range" : "row")
                  }
                />
              </label>
            )}
            <Link ref={link} href={href} aria-label={`Open ${label}`} className={CONTROL_CLASSES}>
              <ArrowUpRight className="size-3.5" />
            </Link>
            {grid && (
              <button
                type="button"
                data-pointer
                aria-label={`Show ${label} in the side panel`}
                title="Side panel (Space)"
                className={CONTROL_CLASSES}
                onClick={() => grid.showInPanel(isInPanel ? null : key)}
              >
                <PanelRight className="size-3.5" />
              </button>
            )}
          </div>
        )}
      </td>
      {children}
    </Row>
  );
}
