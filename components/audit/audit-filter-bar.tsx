import { ListFilter } from "lucide-react";
import { type ReactElement, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Popover, PopoverContent, PopoverTrigger } from "@/components/ui/popover";
import type { Viewer } from "@/lib/wire/viewer";
import type { AuditFilters } from "./audit-url";
import { FilterChip } from "./filter-chip";
import { FilterForm } from "./filter-form";
import { FILTER_LABELS, FILTER_NAMES, type FilterName, filterInWords } from "./filter-names";
import { TimeRangeFilter } from "./time-range-filter";
import type { AuditFiltersState } from "./use-audit-filters";

export interface AuditFilterBarProps {
  viewer: Viewer;
  state: AuditFiltersState;
  /** What the page covers when no time is chosen. */
  defaultRange?: string;
}

export function AuditFilterBar({ viewer, state, defaultRange = "Any time" }: AuditFilterBarProps): ReactElement {
  const { params, filters, change } = state;
  const [editing, setEditing] = useState<FilterName>();
  const trigger = useRef<HTMLButtonElement>(null);
  const form = useRef<HTMLDivElement>(null);

  // The button that removes a filter goes with it, and the focus must not be lost.
  const remove = (changes?: Partial<AuditFilters>): void => {
    if (changes) change(changes);
    else state.clear();
    trigger.current?.focus();
  };
  const focusEdited = (event: Event): void => {
    event.preventDefault();
    form.current?.querySelector<HTMLElement>(`[data-filter=${editing}] :is(input, select, button)`)?.focus();
  };
  return (
    <search aria-label="Filters" className="flex flex-wrap items-center gap-1.5">
      <Popover open={editing !== undefined} onOpenChange={(isOpen) => setEditing(isOpen ? "user_id" : undefined)}>
        <PopoverTrigger asChild>
          <Button ref={trigger} size="sm">
            <ListFilter className="text-muted" /> Filter
          </Button>
        </PopoverTrigger>
        <PopoverContent ref={form} aria-label="Filter the log" className="w-104" onOpenAutoFocus={focusEdited}>
          <FilterForm viewer={viewer} state={state} />
        </PopoverContent>
      </Popover>
      <TimeRangeFilter range={params} placeholder={defaultRange} onChange={change} />
      {FILTER_NAMES.map((name) => {
        const value = filters[name];
        return (
          value !== undefined && (
            <FilterChip key={name} name={FILTER_LABELS[name].toLowerCase()} onRemove={() => remove({ [name]: null })}>
              {(className) => (
                <button type="button" className={className} onClick={() => setEditing(name)}>
                  <span className="font-normal text-muted">{FILTER_LABELS[name]}</span>{" "}
                  <span className="max-w-56 truncate">{filterInWords(name, value, viewer)}</span>
                </button>
              )}
            </FilterChip>
          )
        );
      })}
      {state.isFiltered && (
        <Button variant="ghost" size="sm" onClick={() => remove()}>
          Clear
        </Button>
      )}
      <label className="flex h-7 items-center gap-2 text-muted sm:ml-auto">
        <Checkbox
          role="switch"
          checked={params.notable === true}
          onChange={({ target }) => change({ notable: target.checked || null })}
        />
        Hide routine reads
      </label>
    </search>
  );
}
