import type { ReactElement } from "react";
import { Labelled } from "@/components/review/labelled";
import { modelOptions } from "@/components/review/model-options";
import { Picker, type PickerOption } from "@/components/review/picker";
import { TextControl } from "@/components/review/text-control";
import { Select } from "@/components/ui/select";
import { labelFor } from "@/lib/views/labels";
import type { Preview } from "@/lib/wire/preview";
import { NO_PLACE } from "./preview-url";
import type { PreviewState } from "./use-preview";

const ROLE = "role:";
const PERSON = "person:";

/** `metadata.region` becomes "Region". */
export function valueLabel(name: string): string {
  return labelFor(name.replace(/^metadata\./, "").replaceAll(".", " "));
}

export function PreviewControls({ preview, state }: { preview: Preview; state: PreviewState }): ReactElement {
  const { subject, people } = preview;
  const person = people.find(({ email }) => email === subject?.person);
  const chooseSubject = (value: string): void =>
    state.chooseSubject(
      value.startsWith(ROLE)
        ? { role: value.slice(ROLE.length), person: null }
        : { role: null, person: value.slice(PERSON.length) },
    );
  return (
    <div className="grid grid-cols-2 items-end gap-2.5 sm:flex sm:flex-wrap">
      <Labelled label="Role or person" className="col-span-2 sm:w-64">
        {(id) => (
          <Picker
            id={id}
            subject="roles and people"
            options={subjectOptions(preview)}
            value={subject && (subject.person === null ? ROLE + subject.role : PERSON + subject.person)}
            placeholder="Choose…"
            onChange={chooseSubject}
          />
        )}
      </Labelled>
      {subject && person && person.roles.length > 1 && (
        <Labelled label="In the role" className="sm:w-40">
          {(id) => (
            <Select
              id={id}
              value={subject.role}
              onChange={({ target }) => state.chooseSubject({ person: person.email, role: target.value })}
            >
              {person.roles.map((role) => (
                <option key={role}>{role}</option>
              ))}
            </Select>
          )}
        </Labelled>
      )}
      {subject?.model && (
        <Labelled label="Model" className="col-span-2 sm:w-52">
          {(id) => (
            <Picker
              id={id}
              subject="models"
              options={modelOptions(subject.models)}
              value={subject.model}
              placeholder={subject.model ?? ""}
              onChange={(model) => state.change({ ...NO_PLACE, model })}
            />
          )}
        </Labelled>
      )}
      {subject?.needs.map(({ name, value, borrowed, required }) => (
        <Labelled
          key={name}
          label={borrowed ? `${valueLabel(name)} (yours)` : valueLabel(name)}
          className="max-sm:col-span-2 sm:w-52"
        >
          {(id) => (
            <TextControl
              id={id}
              value={borrowed ? (value ?? "") : (state.params.values?.[name] ?? "")}
              placeholder={`principal.${name}`}
              disabled={borrowed}
              required={required}
              onCommit={(text) => state.enterValue(name, text)}
            />
          )}
        </Labelled>
      ))}
    </div>
  );
}

function subjectOptions({ roles, people }: Preview): PickerOption[] {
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
