import type { ReactElement } from "react";
import { Labelled } from "@/components/review/labelled";
import { Picker, type PickerOption } from "@/components/review/picker";
import { TextControl } from "@/components/review/text-control";
import { Select } from "@/components/ui/select";
import { labelFor } from "@/lib/views/labels";
import type { NeededValue, PreviewChoices, PreviewSubject } from "@/lib/wire/preview";

const ROLE = "role:";
const PERSON = "person:";

export type Chosen = { role: string | null; person: string | null };

/** `metadata.region` becomes "Region". */
export function valueLabel(name: string): string {
  return labelFor(name.replace(/^metadata\./, "").replaceAll(".", " "));
}

/** The entered values with one changed. An empty one is left out, and null stands for none. */
export function withValue(
  values: Record<string, string> | null | undefined,
  name: string,
  value: string,
): Record<string, string> | null {
  const entries = Object.entries({ ...values, [name]: value }).filter(([, text]) => text !== "");
  return entries.length > 0 ? Object.fromEntries(entries) : null;
}

interface SubjectPickerProps {
  label: string;
  choices: PreviewChoices;
  subject: Pick<PreviewSubject, "role" | "person"> | null;
  onChoose(chosen: Chosen): void;
}

export function SubjectPicker({ label, choices, subject, onChoose }: SubjectPickerProps): ReactElement {
  const person = choices.people.find(({ email }) => email === subject?.person);
  const choose = (value: string): void =>
    onChoose(
      value.startsWith(ROLE)
        ? { role: value.slice(ROLE.length), person: null }
        : { role: null, person: value.slice(PERSON.length) },
    );
  return (
    <>
      <Labelled label={label} className="col-span-2 sm:w-64">
        {(id) => (
          <Picker
            id={id}
            subject="roles and people"
            options={subjectOptions(choices)}
            value={subject && (subject.person === null ? ROLE + subject.role : PERSON + subject.person)}
            placeholder="Choose…"
            onChange={choose}
          />
        )}
      </Labelled>
      {subject && person && person.roles.length > 1 && (
        <Labelled label="In the role" className="sm:w-40">
          {(id) => (
            <Select
              id={id}
              value={subject.role}
              onChange={({ target }) => onChoose({ person: person.email, role: target.value })}
            >
              {person.roles.map((role) => (
                <option key={role}>{role}</option>
              ))}
            </Select>
          )}
        </Labelled>
      )}
    </>
  );
}

interface NeededValuesProps {
  needs: NeededValue[];
  values: Record<string, string> | null | undefined;
  onEnter(name: string, text: string): void;
}

export function NeededValues({ needs, values, onEnter }: NeededValuesProps): ReactElement[] {
  return needs.map(({ name, value, borrowed, required, list }) => (
    <Labelled
      key={name}
      label={valueLabel(name) + (borrowed ? " (yours)" : list ? " (comma-separated)" : "")}
      className="max-sm:col-span-2 sm:w-52"
    >
      {(id) => (
        <TextControl
          id={id}
          value={borrowed ? (value ?? "") : (values?.[name] ?? "")}
          placeholder={`principal.${name}`}
          disabled={borrowed}
          required={required}
          onCommit={(text) => onEnter(name, text)}
        />
      )}
    </Labelled>
  ));
}

function subjectOptions({ roles, people }: PreviewChoices): PickerOption[] {
  return [
    ...roles.map(({ name, description }) => ({ value: ROLE + name, label: name, detail: description, group: "Roles" })),
    ...people.map(({ email, roles: held }) => ({
      value: PERSON + email,
      label: email,
      detail: held.join(", "),
      group: "People",
    })),
  ];
}
