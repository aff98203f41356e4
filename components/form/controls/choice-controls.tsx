import type { ReactElement } from "react";
import { Select } from "@/components/ui/select";
import type { ControlProps } from "./control";
import { ControlFrame } from "./control-frame";

export function EnumControl({ spec, text, startText, marker, input, onChange }: ControlProps): ReactElement {
  const choices = withStored(spec.type.kind === "enum" ? spec.type.values : [], startText);
  // The empty string can itself be one of the choices.
  const noChoice = choices.includes("") ? choices.join("|").concat("|") : "";
  return (
    <div className="sm:max-w-80">
      <ControlFrame marker={marker}>
        <Select {...input} value={text ?? noChoice} onChange={(event) => onChange(event.target.value)}>
          {text === null && <option value={noChoice} disabled hidden />}
          {choices.map((choice) => (
            <option key={choice} value={choice}>
              {choice}
            </option>
          ))}
        </Select>
      </ControlFrame>
    </div>
  );
}

/** Two buttons and not a checkbox, which could not show NULL or a default. */
export function BooleanControl({ text, startText, marker, input, onChange }: ControlProps): ReactElement {
  const { id, ref, onBlur, ...aria } = input;
  return (
    <div className="flex min-w-0 items-center gap-3">
      <div
        role="radiogroup"
        {...aria}
        className="inline-flex h-8 gap-0.5 rounded-md border border-line-strong bg-subtle p-0.5 aria-invalid:border-danger"
      >
        {withStored(["true", "false"], startText).map((choice, position) => (
          <label
            key={choice}
            className="relative flex items-center rounded px-3 text-muted has-checked:bg-accent-soft has-checked:font-medium has-checked:text-accent-ink has-checked:ring-1 has-checked:ring-accent-line"
          >
            <input
              type="radio"
              name={id}
              ref={position === 0 ? ref : undefined}
              checked={text === choice}
              className="absolute inset-0 cursor-pointer appearance-none rounded"
              onChange={() => onChange(choice)}
              onBlur={onBlur}
            />
            <span className="max-w-40 truncate">{choice}</span>
          </label>
        ))}
      </div>
      {marker}
    </div>
  );
}

/** A stored value that is not among the choices is offered too, so that it shows and can be returned to. */
function withStored(choices: string[], stored: string | null): string[] {
  return stored === null || choices.includes(stored) ? choices : [...choices, stored];
}
