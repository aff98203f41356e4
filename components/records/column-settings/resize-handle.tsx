import { type PointerEvent, type ReactElement, useRef } from "react";

/** For a pointer. The keyboard's way is the Columns panel, which spares it a stop at each header. */
export function ResizeHandle({ onResize }: { onResize(width: number | undefined): void }): ReactElement {
  /** The column's width less the pointer's position, when the drag began. */
  const offset = useRef(0);

  function start(event: PointerEvent<HTMLElement>): void {
    const handle = event.currentTarget;
    event.preventDefault();
    offset.current = (handle.parentElement?.offsetWidth ?? 0) - event.clientX;
    handle.setPointerCapture(event.pointerId);
  }

  return (
    <div
      aria-hidden
      title="Drag to resize. Double-click to fit."
      onPointerDown={start}
      onPointerMove={({ currentTarget, pointerId, clientX }) =>
        currentTarget.hasPointerCapture(pointerId) && onResize(offset.current + clientX)
      }
      onDoubleClick={() => onResize(undefined)}
      className="absolute inset-y-0 right-0 w-2 cursor-col-resize touch-none border-transparent border-r-2 hover:border-accent! active:border-accent! group-hover/header:border-line-strong"
    />
  );
}
