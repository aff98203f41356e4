import { type KeyboardEvent, type ReactElement, useState } from "react";
import { Input } from "@/components/ui/input";

const STEPS: Record<string, number> = { ArrowUp: 20, ArrowDown: -20 };
const FIRST_WIDTH = 160;

export interface WidthInputProps {
  label: string;
  width: number | undefined;
  onChange(width: number | undefined): void;
}

/** Takes a number of pixels, or none for a column that fits its content. The arrow keys step it. */
export function WidthInput({ label, width, onChange }: WidthInputProps): ReactElement {
  // While it is typed, "2" is on its way to "240" and must not turn into the least width.
  const [typed, setTyped] = useState<string>();

  function type(text: string): void {
    const digits = text.replace(/\D/g, "");
    setTyped(digits);
    onChange(digits === "" ? undefined : Number(digits));
  }

  function step(event: KeyboardEvent): void {
    const change = STEPS[event.key];
    if (!change) return;
    event.preventDefault();
    setTyped(undefined);
    onChange((width ?? FIRST_WIDTH) + change);
  }

  return (
    <div className="w-16 shrink-0">
      <Input
        aria-label={label}
        inputMode="numeric"
        placeholder="Auto"
        maxLength={4}
        className="h-7! text-right tabular-nums"
        value={typed ?? width ?? ""}
        onChange={(event) => type(event.target.value)}
        onKeyDown={step}
        onBlur={() => setTyped(undefined)}
      />
    </div>
  );
}
