import type { DragEvent, HTMLAttributes } from "react";
import { type ColumnLayout, moveColumn } from "./column-layout";

const DRAGGED_COLUMN = "application/x-louver-column";

/** Makes an element stand for a column that can be dragged, and that gives its place to one dropped on it. */
export function columnDrag(layout: ColumnLayout, field: string): HTMLAttributes<HTMLElement> {
  const accept = (event: DragEvent): void => {
    if (event.dataTransfer.types.includes(DRAGGED_COLUMN)) event.preventDefault();
  };
  return {
    draggable: true,
    onDragStart: (event) => event.dataTransfer.setData(DRAGGED_COLUMN, field),
    onDragEnter: accept,
    onDragOver: accept,
    onDrop(event) {
      accept(event);
      moveColumn(layout, event.dataTransfer.getData(DRAGGED_COLUMN), layout.shown.fields.indexOf(field));
    },
  };
}
