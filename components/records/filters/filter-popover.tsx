import dynamic from "next/dynamic";
import { type ReactElement, useState } from "react";
import { Popover, PopoverTrigger } from "@/components/ui/popover";
import type { FilterFormProps } from "./filter-form";

const FilterForm = dynamic(() => import("./filter-form").then((module) => module.FilterForm), { loading: () => null });

/** Opens the filter form, which loads on demand, from the button that it wraps. */
export function FilterPopover({
  children,
  onApply,
  ...form
}: FilterFormProps & { children: ReactElement }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <Popover open={isOpen} onOpenChange={setOpen}>
      <PopoverTrigger asChild>{children}</PopoverTrigger>
      {isOpen && (
        <FilterForm
          {...form}
          onApply={(filter) => {
            setOpen(false);
            onApply(filter);
          }}
        />
      )}
    </Popover>
  );
}
