import clsx from "clsx";
import { ArrowUpRight, ChevronsUpDown } from "lucide-react";
import { type ReactElement, useState } from "react";
import { pagePaths } from "@/components/api/paths";
import { ButtonLink } from "@/components/ui/button";
import { CONTROL_CLASSES } from "@/components/ui/input";
import { Popover, PopoverContent, PopoverTrigger } from "@/components/ui/popover";
import type { FieldReference } from "@/lib/views/field";
import type { ControlProps } from "../controls/control";
import { useFields } from "../fields/fields-context";
import { ReferenceSearch } from "./reference-search";
import { saysKey } from "./says-key";
import { useReference } from "./use-reference";

interface ReferenceControlProps extends ControlProps {
  reference: FieldReference;
}

/** Shows a foreign key by its row's name, and changes it through a search on the server. */
export function ReferenceControl(props: ReferenceControlProps): ReactElement {
  const { spec, text, marker, input, reference, onChange } = props;
  const { canSearch, recordHref = pagePaths.record } = useFields();
  const { target, fixed, choose } = useReference(reference);
  const [isOpen, setOpen] = useState(false);
  const shown = text === null ? undefined : target;

  return (
    <div className="flex items-center gap-1">
      <Popover open={isOpen} onOpenChange={setOpen}>
        <PopoverTrigger
          {...input}
          // The focus moving into the search is not the operator leaving the field.
          onBlur={isOpen ? undefined : input.onBlur}
          role="combobox"
          disabled={!canSearch}
          className={clsx(CONTROL_CLASSES, "flex h-8 items-center gap-2 pr-2 pl-2.5 text-left")}
        >
          {marker}
          <span className="truncate empty:hidden">{shown?.label ?? text}</span>
          {shown && !saysKey(shown.label, text) && (
            <span className="max-w-24 shrink-0 truncate text-faint text-xs tabular-nums">{text}</span>
          )}
          <ChevronsUpDown className="ml-auto size-3.5 text-faint" />
        </PopoverTrigger>
        <PopoverContent aria-label="Choose a record" className="w-(--radix-popover-trigger-width) min-w-72">
          <ReferenceSearch
            type={spec.type}
            reference={reference}
            fixed={fixed}
            onChoose={(choice) => {
              if (typeof choice === "string") onChange(choice);
              else choose(choice);
              setOpen(false);
            }}
          />
        </PopoverContent>
      </Popover>
      {shown?.key && (
        <ButtonLink href={recordHref(reference.model, shown.key)} variant="ghost" size="icon" title="Open">
          <ArrowUpRight />
          <span className="sr-only">Open {shown.label}</span>
        </ButtonLink>
      )}
    </div>
  );
}
