import type { ReactElement } from "react";
import { Labelled } from "@/components/review/labelled";
import { Picker } from "@/components/review/picker";
import { labelFor } from "@/lib/views/labels";
import type { RecordReaders } from "@/lib/wire/record-audit";

export interface FieldChooserProps {
  readers: RecordReaders | undefined;
  value: string | null;
  onChange(field: string | null): void;
}

export function fieldLabel(readers: RecordReaders | undefined, name: string): string {
  return readers?.fields.find((field) => field.name === name)?.label ?? labelFor(name);
}

export function FieldChooser({ readers, value, onChange }: FieldChooserProps): ReactElement {
  // A part of a JSON field is offered once someone has been given it.
  const given = readers?.people.flatMap((person) => person.fields_in_clear) ?? [];
  const names = new Set([...(readers?.fields.map(({ name }) => name) ?? []), ...given]);
  const options = [...names].map((name) => ({ value: name, label: fieldLabel(readers, name) }));
  return (
    <Labelled label="Saw this field unmasked" className="sm:w-64">
      {(id) => (
        <Picker
          id={id}
          subject="fields"
          options={[{ value: "", label: "Any field, masked or not" }, ...options]}
          value={value ?? ""}
          placeholder={fieldLabel(readers, value ?? "")}
          onChange={(field) => onChange(field || null)}
        />
      )}
    </Labelled>
  );
}
