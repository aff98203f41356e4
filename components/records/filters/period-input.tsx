import type { ReactElement } from "react";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { periodWords } from "./describe-filter";
import type { Described } from "./operand-inputs";

const COUNTED = /^(last|next)_(.*)_days$/;
const PERIODS = [
  "today",
  "yesterday",
  "tomorrow",
  "last_…_days",
  "next_…_days",
  ...["week", "month", "quarter", "year"].flatMap((unit) => [`this_${unit}`, `last_${unit}`, `next_${unit}`]),
];

export interface PeriodInputProps {
  period: string;
  described: Described;
  onChange(period: string): void;
}

export function PeriodInput({ period, described, onChange }: PeriodInputProps): ReactElement {
  const [, direction, days = "7"] = COUNTED.exec(period) ?? [];
  return (
    <div className="flex gap-2">
      <Select
        {...described}
        aria-label="Period"
        className="flex-1"
        value={direction ? `${direction}_…_days` : period}
        onChange={(event) => onChange(event.target.value.replace("…", days))}
      >
        {PERIODS.map((choice) => (
          <option key={choice} value={choice}>
            {periodWords(choice)}
          </option>
        ))}
      </Select>
      {direction && (
        <div className="w-24">
          <Input
            {...described}
            aria-label="Number of days"
            type="number"
            min={1}
            value={days}
            onChange={(event) => onChange(`${direction}_${event.target.value}_days`)}
          />
        </div>
      )}
    </div>
  );
}
