import clsx from "clsx";
import { Lock, Pencil } from "lucide-react";
import type { ReactElement } from "react";
import type { FieldSpec } from "@/lib/views/field";
import type { RecordRow } from "@/lib/wire/records";
import { isRightAligned } from "../columns";
import { cellOf } from "./grid-focus";
import type { RecordGrid } from "./use-record-grid";

interface CellButtonProps {
  grid: RecordGrid;
  row: RecordRow;
  field: FieldSpec;
}

/** The pointer's way to F2. Screen readers have the key, and would hear this in every cell. */
export function CellButton({ grid, row, field }: CellButtonProps): ReactElement {
  const Icon = field.read_only_reason ? Lock : Pencil;
  return (
    <button
      type="button"
      aria-hidden
      tabIndex={-1}
      data-pointer
      title={field.read_only_reason ?? `Edit ${field.label}`}
      className={clsx(
        "absolute top-2 hidden size-5 place-items-center rounded border bg-surface text-muted hover:text-ink group-hover/cell:grid",
        isRightAligned(field) ? "left-0" : "right-0",
      )}
      onClick={({ target }) => {
        const element = cellOf(target);
        element?.focus();
        if (element) grid.edit({ row, field: field.name, element });
      }}
    >
      <Icon className="size-3" />
    </button>
  );
}
