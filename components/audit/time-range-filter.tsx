import { Check, Clock } from "lucide-react";
import { type ReactElement, useSyncExternalStore } from "react";
import { Labelled } from "@/components/review/labelled";
import { Button } from "@/components/ui/button";
import { Popover, PopoverClose, PopoverContent, PopoverTrigger } from "@/components/ui/popover";
import { FilterChip } from "./filter-chip";
import { zoneName } from "./local-time";
import { TimeFilter } from "./time-filter";
import { ANY_TIME, PRESET_NAMES, PRESETS, presetOf, rangeInWords, type TimeRange } from "./time-range";

export interface TimeRangeFilterProps {
  range: TimeRange;
  placeholder: string;
  onChange(range: Partial<TimeRange>): void;
}

const neverChanges = () => (): void => {};

export function TimeRangeFilter({ range, placeholder, onChange }: TimeRangeFilterProps): ReactElement {
  // The server does not know the reader's zone.
  const words = useSyncExternalStore(
    neverChanges,
    () => rangeInWords(range, new Date()),
    () => undefined,
  );
  return (
    <Popover>
      <FilterChip name="time" onRemove={words ? () => onChange(ANY_TIME) : undefined}>
        {(className) => (
          <PopoverTrigger className={className}>
            <Clock className="text-muted" /> <span className="truncate">{words ?? placeholder}</span>
          </PopoverTrigger>
        )}
      </FilterChip>
      <PopoverContent aria-label="Time range" className="w-64">
        <RangeChoices range={range} onChange={onChange} />
      </PopoverContent>
    </Popover>
  );
}

function RangeChoices({ range, onChange }: Omit<TimeRangeFilterProps, "placeholder">): ReactElement {
  const chosen = presetOf(range, new Date());
  const end = (name: keyof TimeRange, label: string): ReactElement => (
    <Labelled label={label}>
      {(id) => <TimeFilter id={id} value={range[name]} onChange={(instant) => onChange({ [name]: instant })} />}
    </Labelled>
  );
  return (
    <>
      <div className="flex flex-col border-b p-1">
        {PRESET_NAMES.map((name) => (
          <PopoverClose key={name} asChild>
            <Button
              variant="ghost"
              aria-pressed={name === chosen}
              className="justify-between! px-2! font-normal! text-ink!"
              onClick={() => onChange(PRESETS[name](new Date()))}
            >
              {name} {name === chosen && <Check className="text-accent-ink" />}
            </Button>
          </PopoverClose>
        ))}
      </div>
      <div className="flex flex-col gap-2.5 p-3">
        {end("timestamp_gte", "From")}
        {end("timestamp_lt", "Before")}
        <p className="text-faint text-xs">Days and times are in your zone, {zoneName()}.</p>
      </div>
    </>
  );
}
