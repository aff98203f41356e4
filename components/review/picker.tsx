"use client";

import clsx from "clsx";
import { Command } from "cmdk";
import { Check, ChevronsUpDown } from "lucide-react";
import { type ReactElement, useState } from "react";
import { CONTROL_CLASSES } from "@/components/ui/input";
import { Popover, PopoverContent, PopoverTrigger } from "@/components/ui/popover";

export interface PickerOption {
  value: string;
  label: string;
  /** Shown under the label, and searched with it. */
  detail?: string;
  group?: string;
}

export interface PickerProps {
  id: string;
  /** What is being chosen, such as "models". */
  subject: string;
  options: PickerOption[];
  value: string | null;
  /** Shown when no option has the value. */
  placeholder: string;
  onChange(value: string): void;
}

const MOST_SHOWN_IN_A_GROUP = 100;

/** A select that can be searched, for choices that may run to thousands. */
export function Picker({ id, subject, options, value, placeholder, onChange }: PickerProps): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const chosen = options.find((option) => option.value === value);
  const choose = (next: string): void => {
    setOpen(false);
    if (next !== value) onChange(next);
  };
  return (
    <Popover open={isOpen} onOpenChange={setOpen}>
      <PopoverTrigger
        id={id}
        aria-describedby={`${id}-value`}
        className={clsx(CONTROL_CLASSES, "flex h-8 items-center justify-between gap-2 pr-2 pl-2.5")}
      >
        <span id={`${id}-value`} className="truncate">
          {chosen?.label ?? placeholder}
        </span>
        <ChevronsUpDown className="size-3.5 text-faint" />
      </PopoverTrigger>
      <PopoverContent aria-label={`Choose among ${subject}`} className="w-80">
        <Choices subject={subject} options={options} value={value} onChange={choose} />
      </PopoverContent>
    </Popover>
  );
}

function Choices({ subject, options, value, onChange }: Omit<PickerProps, "id" | "placeholder">): ReactElement {
  const [search, setSearch] = useState("");
  const wanted = search.trim().toLowerCase();
  const matches = options.filter(({ label, detail }) => `${label} ${detail ?? ""}`.toLowerCase().includes(wanted));
  const groups = [...new Set(matches.map(({ group }) => group))].map((group) => ({
    group,
    members: matches.filter((option) => option.group === group),
  }));
  const isCut = groups.some(({ members }) => members.length > MOST_SHOWN_IN_A_GROUP);
  return (
    <Command shouldFilter={false} label={`Search ${subject}`}>
      <Command.Input
        value={search}
        onValueChange={setSearch}
        placeholder={`Search ${subject}`}
        className="h-9 w-full border-b px-3 pointer-coarse:text-lg outline-none placeholder:text-faint"
      />
      <Command.List className="max-h-80 overflow-y-auto p-1">
        {groups.map(({ group, members }) => (
          <Command.Group
            key={group ?? ""}
            heading={group && <span className="block px-2 py-1.5 font-medium text-faint text-xs">{group}</span>}
          >
            {members.slice(0, MOST_SHOWN_IN_A_GROUP).map((option) => (
              <Command.Item
                key={option.value}
                value={`option:${option.value}`}
                onSelect={() => onChange(option.value)}
                className="flex min-h-8 cursor-pointer items-center gap-2 rounded-md px-2 py-1 aria-selected:bg-active"
              >
                <span className="min-w-0 flex-1">
                  <span className="block truncate">{option.label}</span>
                  {option.detail && <span className="block truncate text-faint text-xs">{option.detail}</span>}
                </span>
                {option.value === value && <Check className="text-accent-ink" />}
              </Command.Item>
            ))}
          </Command.Group>
        ))}
      </Command.List>
      {matches.length === 0 && <p className="px-3 pb-3 text-muted">No {subject} match.</p>}
      {isCut && <p className="border-t px-3 py-2 text-faint text-xs">There are more. Type to narrow the list.</p>}
    </Command>
  );
}
