import { ChevronDown, Columns3 } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { Menu, MenuContent, MenuRadioGroup, MenuRadioItem, MenuTrigger } from "@/components/ui/menu";
import type { ModelDescription } from "@/lib/wire/models";
import { ALL_FIELDS, type ViewUse } from "./chosen-view";

export interface ViewMenuProps {
  description: ModelDescription;
  use: ViewUse;
  /** The view in the address, or "" for the role's default. */
  asked: string;
  onChange(asked: string): void;
}

export function ViewMenu({ description, use, asked, onChange }: ViewMenuProps): ReactElement | null {
  const byDefault = description.default_views[use] ?? ALL_FIELDS;
  const current = asked || byDefault;
  const named = description.views.filter(({ name, fields }) => fields.length > 0 || name === current);
  if (named.length === 0) return null;
  const choices = [...named, { name: ALL_FIELDS, label: "All fields" }];
  const label = choices.find(({ name }) => name === current)?.label ?? "Unknown";
  return (
    <Menu>
      <MenuTrigger asChild>
        <Button aria-label={`View: ${label}`}>
          <Columns3 className="size-3.5 text-faint" />
          <span className="max-w-40 truncate max-sm:hidden @max-xl:hidden">{label}</span>
          <ChevronDown className="size-3.5 text-faint" />
        </Button>
      </MenuTrigger>
      <MenuContent>
        <MenuRadioGroup value={current} onValueChange={(name) => onChange(name === byDefault ? "" : name)}>
          {choices.map((choice) => (
            <MenuRadioItem key={choice.name} value={choice.name} textValue={choice.label}>
              {choice.label}
              {choice.name === byDefault && <span className="text-muted text-xs">Default</span>}
            </MenuRadioItem>
          ))}
        </MenuRadioGroup>
      </MenuContent>
    </Menu>
  );
}
