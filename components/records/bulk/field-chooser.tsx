import { Plus } from "lucide-react";
import { type ReactElement, useRef } from "react";
import type { FormField } from "@/components/form/draft/form-field";
import { Button } from "@/components/ui/button";
import { Menu, MenuContent, MenuItem, MenuTrigger } from "@/components/ui/menu";

interface FieldChooserProps {
  fields: FormField[];
  onChoose(field: FormField): void;
  /** The menu has closed, and the focus is free to go to the new field. */
  onChosen(field: FormField): void;
}

export function FieldChooser({ fields, onChoose, onChosen }: FieldChooserProps): ReactElement {
  const chosen = useRef<FormField>(undefined);
  return (
    <Menu>
      <MenuTrigger asChild>
        <Button className="self-start" disabled={fields.length === 0}>
          <Plus className="-ml-0.5" />
          Add a field
        </Button>
      </MenuTrigger>
      <MenuContent
        align="start"
        onCloseAutoFocus={(event) => {
          if (!chosen.current) return;
          event.preventDefault();
          onChosen(chosen.current);
          chosen.current = undefined;
        }}
      >
        {fields.map((field) => (
          <MenuItem
            key={field.id}
            onSelect={() => {
              chosen.current = field;
              onChoose(field);
            }}
          >
            {field.spec.label}
          </MenuItem>
        ))}
      </MenuContent>
    </Menu>
  );
}
