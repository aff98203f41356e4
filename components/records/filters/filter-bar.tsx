import { ListFilter, X } from "lucide-react";
import { type ReactElement, useRef } from "react";
import { Button } from "@/components/ui/button";
import type { FieldSpec } from "@/lib/views/field";
import type { Filter } from "@/lib/wire/records";
import { describeFilter } from "./describe-filter";
import { draftOf, newDraft } from "./filter-draft";
import { FilterPopover } from "./filter-popover";
import { operatorsFor } from "./operators";

export interface FilterBarProps {
  fields: FieldSpec[];
  filters: Filter[];
  onChange(filters: Filter[]): void;
}

/** The button that adds a filter, then a chip for each one in force. */
export function FilterBar({ fields, filters, onChange }: FilterBarProps): ReactElement {
  const addButton = useRef<HTMLButtonElement>(null);
  const filterable = fields.filter((field) => operatorsFor(field).length > 0);
  const [firstField] = filterable;

  function remove(index: number): void {
    onChange(filters.toSpliced(index, 1));
    // The pressed button is about to go, and the focus would go with it.
    addButton.current?.focus();
  }

  return (
    <>
      {firstField && (
        <FilterPopover
          fields={filterable}
          initial={newDraft(firstField)}
          onApply={(filter) => onChange([...filters, filter])}
        >
          <Button ref={addButton}>
            <ListFilter className="size-3.5 text-faint" />
            Filter
          </Button>
        </FilterPopover>
      )}
      {filters.map((filter, index) => (
        <FilterChip
          // A filter has no identity, and an edited one must keep the focus.
          key={index}
          filter={filter}
          words={describeFilter(filter, fields)}
          fields={filterable}
          onEdit={(edited) => onChange(filters.with(index, edited))}
          onRemove={() => remove(index)}
        />
      ))}
    </>
  );
}

interface FilterChipProps {
  filter: Filter;
  words: string;
  fields: FieldSpec[];
  onEdit(filter: Filter): void;
  onRemove(): void;
}

function FilterChip({ filter, words, fields, onEdit, onRemove }: FilterChipProps): ReactElement {
  const field = "field" in filter ? fields.find(({ name }) => name === filter.field) : undefined;
  return (
    <span
      title={words}
      className="flex h-7 max-w-full items-center rounded-md border border-accent-line bg-accent-soft font-medium text-accent-ink text-xs"
    >
      {field && "field" in filter ? (
        <FilterPopover fields={fields} initial={draftOf(filter, field)} onApply={onEdit}>
          <button type="button" className="h-full truncate rounded-md pl-2 hover:underline">
            {words}
          </button>
        </FilterPopover>
      ) : (
        <span className="truncate pl-2">{words}</span>
      )}
      <button
        type="button"
        aria-label={`Remove filter: ${words}`}
        onClick={onRemove}
        className="grid size-6.5 shrink-0 place-items-center rounded-md hover:text-ink"
      >
        <X className="size-3.5" />
      </button>
    </span>
  );
}
