import { type ReactElement, useId } from "react";
import { Select } from "@/components/ui/select";
import type { MetricGrouping } from "@/lib/wire/audit-metrics";
import { GROUPING_WORDS } from "./groups";

export interface GroupingChoiceProps {
  value: MetricGrouping;
  onChange(grouping: MetricGrouping): void;
}

export function GroupingChoice({ value, onChange }: GroupingChoiceProps): ReactElement {
  const id = useId();
  return (
    <div className="flex items-center gap-2">
      <label htmlFor={id} className="text-muted">
        Group by
      </label>
      <Select
        id={id}
        className="w-32"
        value={value}
        onChange={({ target }) => onChange(target.value as MetricGrouping)}
      >
        {Object.entries(GROUPING_WORDS).map(([grouping, { label }]) => (
          <option key={grouping} value={grouping}>
            {label}
          </option>
        ))}
      </Select>
    </div>
  );
}
