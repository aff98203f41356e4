import clsx from "clsx";
import { ArrowDown, ArrowUp, ChevronsUpDown } from "lucide-react";
import { type MouseEventHandler, type ReactElement, useContext } from "react";
import { HeaderCell } from "@/components/ui/table";
import type { FieldSpec } from "@/lib/views/field";
import { columnDrag } from "./column-settings/column-drag";
import { ColumnLayoutContext, useContentWidth, widthOf } from "./column-settings/column-layout";
import { ResizeHandle } from "./column-settings/resize-handle";
import { columnLabel, isRightAligned } from "./columns";

const DIRECTIONS = {
  asc: { icon: ArrowUp, word: "ascending" },
  desc: { icon: ArrowDown, word: "descending" },
} as const;

export interface ColumnHeaderProps {
  field: FieldSpec;
  direction: "asc" | "desc" | false;
  /** Absent when the column can't be sorted. */
  onSort: MouseEventHandler | undefined;
}

export function ColumnHeader({ field, direction, onSort }: ColumnHeaderProps): ReactElement {
  const sorted = direction ? DIRECTIONS[direction] : undefined;
  const Icon = sorted?.icon ?? ChevronsUpDown;
  const isRight = isRightAligned(field);
  const layout = useContext(ColumnLayoutContext);
  const contentWidth = useContentWidth(field.name, !isRight);
  const label = (
    <span title={field.description} className="truncate">
      {columnLabel(field)}
      {"zone" in field.type && field.type.zone === "none" && <span className="font-normal text-faint"> (no zone)</span>}
    </span>
  );
  return (
    <HeaderCell
      aria-sort={sorted?.word}
      style={{ width: widthOf(layout, field.name) }}
      className={clsx("group/header", isRight && "w-px")}
    >
      <div
        {...(layout && columnDrag(layout, field.name))}
        style={contentWidth}
        className={clsx("flex", isRight && "justify-end")}
      >
        {onSort ? (
          <button
            type="button"
            onClick={onSort}
            className={clsx(
              "group/sort -mx-1.5 flex h-7 min-w-0 select-none items-center gap-0.5 rounded px-1.5 hover:bg-active hover:text-ink",
              isRight && "flex-row-reverse",
              sorted && "text-ink",
            )}
          >
            {label}
            <Icon
              className={clsx(
                "size-3",
                sorted
                  ? "text-accent-ink"
                  : "opacity-0 group-hover/sort:opacity-100 group-focus-visible/sort:opacity-100",
              )}
            />
          </button>
        ) : (
          label
        )}
      </div>
      {layout && <ResizeHandle onResize={(width) => layout.setWidth(field.name, width)} />}
    </HeaderCell>
  );
}
