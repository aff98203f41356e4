import { type ReactElement, useState } from "react";
import { Popover, PopoverContent, PopoverTrigger } from "@/components/ui/popover";
import { FilterForm, type FilterFormProps } from "./filter-form";

/** Opens the filter form from the button that it wraps. */
export function FilterPopover({
  children,
  onApply,
  ...form
}: FilterFormProps & { children: ReactElement }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <Popover open={isOpen} onOpenChange={setOpen}>
      <PopoverTrigger asChild>{children}</PopoverTrigger>
      <PopoverContent aria-label="Filter" className="w-88">
        <FilterForm
          {...form}
          onApply={(filter) => {
            setOpen(false);
            onApply(filter);
          }}
        />
      </PopoverContent>
    </Popover>
  );
}
