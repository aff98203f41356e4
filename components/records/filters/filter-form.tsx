import { Plus, X } from "lucide-react";
import { type ReactElement, type SubmitEvent, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { PopoverClose, PopoverContent } from "@/components/ui/popover";
import type { FieldSpec } from "@/lib/views/field";
import type { ListFilter } from "@/lib/wire/saved-views";
import { ConditionEditor } from "./condition-editor";
import { buildFilter, draftsOf, type FilterDraft, newDraft } from "./filter-draft";

export interface FilterFormProps {
  /** The fields that can be filtered. */
  fields: FieldSpec[];
  /** The filter to change, if it is not a new one. */
  filter?: ListFilter;
  onApply(filter: ListFilter): void;
}

interface Branch {
  id: number;
  draft: FilterDraft;
  problem?: string;
}

/** One condition, or several of which a row must meet any one. */
export function FilterForm({ fields, filter, onApply }: FilterFormProps): ReactElement {
  const initial = draftsOf(filter, fields);
  const [branches, setBranches] = useState(() => initial.map((draft, id): Branch => ({ id, draft })));
  const addButton = useRef<HTMLButtonElement>(null);
  const isGroup = branches.length > 1;

  function add(): void {
    const last = branches.at(-1);
    if (!last) return;
    setBranches([...branches, { id: Math.max(last.id + 1, initial.length), draft: newDraft(last.draft.field) }]);
  }

  function remove(index: number): void {
    setBranches(branches.toSpliced(index, 1));
    addButton.current?.focus();
  }

  function apply(event: SubmitEvent): void {
    event.preventDefault();
    const built = branches.map(({ id, draft }) => ({ id, draft, ...buildFilter(draft) }));
    const conditions = built.flatMap((branch) => ("filter" in branch ? [branch.filter] : []));
    const [first] = conditions;
    if (!first || conditions.length < built.length) setBranches(built);
    else onApply(isGroup ? { or: conditions } : first);
  }

  return (
    <PopoverContent aria-label="Filter" className="w-88 scroll-pb-14">
      <form noValidate onSubmit={apply} className="flex flex-col gap-2 bg-inherit px-3 pt-3">
        {branches.map(({ id, draft, problem }, index) => (
          <fieldset
            key={id}
            aria-label={isGroup ? `Alternative ${index + 1}` : undefined}
            className="flex min-w-0 flex-col gap-2"
          >
            {isGroup && (
              <div className="flex items-center gap-2 font-medium text-muted text-xs">
                {index === 0 ? "Either" : "Or"}
                <span className="h-px flex-1 bg-line" />
                <Button
                  variant="ghost"
                  size="icon-sm"
                  aria-label={`Remove alternative ${index + 1}`}
                  onClick={() => remove(index)}
                >
                  <X className="size-3.5" />
                </Button>
              </div>
            )}
            <ConditionEditor
              fields={fields}
              draft={draft}
              problem={problem}
              takesFocus={id >= initial.length}
              onChange={(next) => setBranches(branches.with(index, { id, draft: next }))}
            />
          </fieldset>
        ))}
        <div className="sticky bottom-0 flex gap-2 bg-inherit pt-1 pb-3">
          <Button ref={addButton} size="sm" variant="ghost" className="mr-auto" onClick={add}>
            <Plus className="size-3.5" />
            Or…
          </Button>
          <PopoverClose asChild>
            <Button size="sm">Cancel</Button>
          </PopoverClose>
          <Button type="submit" size="sm" variant="primary">
            Apply
          </Button>
        </div>
      </form>
    </PopoverContent>
  );
}
