import { type KeyboardEvent, type PointerEvent, type ReactElement, useRef } from "react";

/** Bars by their places: where the choice began, and where it has got to. */
export interface Span {
  anchor: number;
  head: number;
}

export interface RangeBrushProps {
  barCount: number;
  span: Span | undefined;
  /** The span, or the whole range, in words. */
  valueText: string;
  describedBy: string;
  onSpan(span: Span | undefined): void;
  onChoose(span: Span): void;
}

export function endsOf({ anchor, head }: Span): [first: number, last: number] {
  return [Math.min(anchor, head), Math.max(anchor, head)];
}

/** Lies over a row of equal bars, and lets a mouse, a finger or the keyboard choose some of them. */
export function RangeBrush({
  barCount,
  span,
  valueText,
  describedBy,
  onSpan,
  onChoose,
}: RangeBrushProps): ReactElement {
  const pressedAt = useRef<number>(undefined);
  const lastBar = barCount - 1;
  const within = (bar: number): number => Math.max(0, Math.min(lastBar, bar));

  const spanTo = ({ clientX, currentTarget }: PointerEvent): Span => {
    const { left, width } = currentTarget.getBoundingClientRect();
    const head = within(Math.floor(((clientX - left) / width) * barCount));
    return { anchor: pressedAt.current ?? head, head };
  };
  const drop = (): void => {
    pressedAt.current = undefined;
    onSpan(undefined);
  };
  const choose = (chosen: Span): void => {
    drop();
    onChoose(chosen);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    // Alt and an arrow is the browser's Back.
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const from = span?.head ?? barCount;
    const moves: Record<string, number> = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: lastBar };
    const moved = moves[event.key];
    if (moved !== undefined) {
      const head = within(moved);
      onSpan({ anchor: event.shiftKey && span ? span.anchor : head, head });
    } else if (span && (event.key === "Enter" || event.key === " ")) choose(span);
    else if (event.key === "Escape") drop();
    else return;
    event.preventDefault();
  };

  const [first, last] = span ? endsOf(span) : [];
  return (
    <div
      role="slider"
      tabIndex={0}
      aria-label="Narrow the time range"
      aria-describedby={describedBy}
      aria-valuemin={0}
      aria-valuemax={lastBar}
      aria-valuenow={span?.head ?? lastBar}
      aria-valuetext={valueText}
      className="absolute inset-0 cursor-crosshair touch-pan-y select-none rounded-xs"
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        const pressed = spanTo(event);
        pressedAt.current = pressed.head;
        onSpan(pressed);
      }}
      onPointerMove={(event) => onSpan(spanTo(event))}
      onPointerUp={(event) => pressedAt.current !== undefined && choose(spanTo(event))}
      onPointerCancel={drop}
      onPointerLeave={drop}
      onBlur={drop}
      onKeyDown={onKeyDown}
    >
      {first !== undefined && last !== undefined && (
        <div
          className="absolute top-0 bottom-5 border-accent border-x bg-accent/15"
          style={{ left: `${(first / barCount) * 100}%`, width: `${((last - first + 1) / barCount) * 100}%` }}
        />
      )}
    </div>
  );
}
