import { Timer } from "lucide-react";
import { type ReactElement, useEffect, useRef } from "react";
import { FieldValue } from "@/components/values/field-value";
import type { Revealed } from "@/lib/wire/reveal";
import type { RevealAsk } from "./reveal-context";
import { useCountdown } from "./use-countdown";

interface RevealedValueProps {
  ask: RevealAsk;
  revealed: Revealed;
  onEnd(): void;
}

export function RevealedValue({ ask, revealed, onEnd }: RevealedValueProps): ReactElement {
  const { value, show_seconds, reveals_left } = revealed;
  const secondsLeft = useCountdown(show_seconds, onEnd);
  const type = ask.type ?? { kind: typeof value === "string" ? "text" : "json" };
  // The focus was on the form that this replaces, and a screen reader should hear the value next.
  const box = useRef<HTMLElement>(null);
  useEffect(() => box.current?.focus(), []);
  return (
    <div className="flex flex-col gap-2">
      <section
        ref={box}
        tabIndex={-1}
        aria-label={`${ask.label} in clear`}
        className="wrap-anywhere rounded-md border bg-subtle px-3 py-2 font-mono outline-none"
      >
        <FieldValue field={{ type, action: "allow" }} value={value} />
      </section>
      <p className="flex flex-wrap justify-between gap-x-4 text-muted text-xs">
        <span role="timer" className="flex items-center gap-1 tabular-nums">
          <Timer className="size-3" />
          Hides in {secondsLeft} s
        </span>
        <span>
          {reveals_left} {reveals_left === 1 ? "reveal" : "reveals"} left for now
        </span>
      </p>
    </div>
  );
}
