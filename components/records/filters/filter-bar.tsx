import { ListFilter as FilterIcon, X } from "lucide-react";
import { type ReactElement, useRef } from "react";
import { Button } from "@/components/ui/button";
import type { FieldSpec } from "@/lib/views/field";
import { conditionsOf, type ListFilter } from "@/lib/wire/saved-views";
import { describeFilter } from "./describe-filter";
import { FilterPopover } from "./filter-popover";
import { operatorsFor } from "./operators";
import { useReferenceNames } from "./use-reference-names";

export interface FilterBarProps {
  fields: FieldSpec[];
  filters: ListFilter[];
  onChange(filters: ListFilter[]): void;
}

/** The button that adds a filter, then on a line of their own, a chip for each one in force. */
export function FilterBar({ fields, filters, onChange }: FilterBarProps): ReactElement {
  const addButton = useRef<HTMLButtonElement>(null);
  const filterable = fields.filter((field) => operatorsFor(field).length > 0);
  const nameOf = useReferenceNames(filters, fields);

  function remove(index: number): void {
    onChange(filters.toSpliced(index, 1));
    // The pressed button is about to go, and the focus would go with it.
    addButton.current?.focus();
  }

  return (
    <>
      {filterable.length > 0 && (
        <FilterPopover fields={filterable} onApply={(filter) => onChange([...filters, filter])}>
          <Button ref={addButton}>
            <FilterIcon className="size-3.5 text-faint" />
            Filter
          </Button>
        </FilterPopover>
      )}
      <div className="order-last flex min-w-0 basis-full flex-wrap gap-2 empty:hidden">
        {filters.map((filter, index) => (
          <FilterChip
            // A filter has no identity, and an edited one must keep the focus.
            key={index}
            filter={filter}
            words={describeFilter(filter, fields, nameOf)}
            fields={filterable}
            onEdit={(edited) => onChange(filters.with(index, edited))}
            onRemove={() => remove(index)}
          />
        ))}
      </div>
    </>
  );
}

interface FilterChipProps {
  filter: ListFilter;
  words: string;
  fields: FieldSpec[];
  onEdit(filter: ListFilter): void;
  onRemove(): void;
}

function FilterChip({ filter, words, fields, onEdit, onRemove }: FilterChipProps): ReactElement {
  const conditions = conditionsOf([filter]);
  const isEditable =
    conditions.length > 0 && conditions.every(({ field }) => fields.some(({ name }) => name === field));
  return (
    <span
      title={words}
      className="flex h-7 max-w-full items-center rounded-md border border-accent-line bg-accent-soft font-medium text-accent-ink text-xs"
    >
      {isEditable ? (
        <FilterPopover fields={fields} filter={filter} onApply={onEdit}>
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
