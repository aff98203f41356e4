import { type ReactElement, useState } from "react";
import { Input } from "@/components/ui/input";
import { fromWallClock, wallClock } from "./local-time";

export interface TimeFilterProps {
  id: string;
  value: string | null;
  onChange(instant: string | null): void;
}

export function TimeFilter({ id, value, onChange }: TimeFilterProps): ReactElement {
  const [draft, setDraft] = useState<string>();
  return (
    <Input
      id={id}
      type="datetime-local"
      max="9999-12-31T23:59"
      value={draft ?? wallClock(value ?? "")?.replace(/:00$/, "") ?? ""}
      onBlur={() => setDraft(undefined)}
      onChange={(event) => {
        setDraft(event.target.value);
        const instant = fromWallClock(event.target.value);
        if (instant !== undefined) onChange(instant);
      }}
    />
  );
}
