import type { ReactElement } from "react";
import { Labelled } from "@/components/review/labelled";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { IMPORT_ENCODINGS, type ImportLayout, type ImportOptions } from "@/lib/wire/imports";
import { type ReadingOption, withOption } from "./options";

interface Control {
  name: ReadingOption;
  label: string;
  /** Without them, it is typed. */
  choices?: [value: string, label: string][];
}

const OF_TEXT: Control[] = [
  { name: "encoding", label: "Encoding", choices: IMPORT_ENCODINGS.map((name) => [name, name.toUpperCase()]) },
  {
    name: "delimiter",
    label: "Separator",
    choices: Object.entries({ ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar" }),
  },
];
const OF_ALL: Control[] = [
  { name: "header_row", label: "Row of the headers" },
  {
    name: "date_order",
    label: "Dates",
    choices: Object.entries({ dmy: "Day first", mdy: "Month first", ymd: "Year first" }),
  },
  { name: "decimal_mark", label: "Decimals", choices: Object.entries({ ".": "1,234.56", ",": "1.234,56" }) },
  { name: "time_zone", label: "Time zone, where a time has none" },
];

export interface ReadingOptionsProps {
  options: ImportOptions;
  layout: ImportLayout | undefined;
  onChange(options: ImportOptions): void;
}

/** What was found from the file, each of which the operator may overrule. */
export function ReadingOptions({ options, layout, onChange }: ReadingOptionsProps): ReactElement {
  const sheet: Control = { name: "sheet", label: "Sheet", choices: layout?.sheets.map((name) => [name, name]) };
  return (
    <details>
      <summary className="w-fit cursor-pointer rounded-sm font-medium text-muted">How the file is read</summary>
      <div className="mt-3 grid gap-3 sm:grid-cols-3">
        {[...(layout?.format === "xlsx" ? [sheet] : OF_TEXT), ...OF_ALL].map((control) => (
          <OptionControl
            key={control.name}
            {...control}
            chosen={String(options[control.name] ?? "")}
            found={String(layout?.options[control.name] ?? "")}
            onChange={(text) => onChange(withOption(options, control.name, text))}
          />
        ))}
      </div>
    </details>
  );
}

interface OptionControlProps extends Control {
  chosen: string;
  found: string;
  onChange(text: string): void;
}

function OptionControl({ name, label, choices, chosen, found, onChange }: OptionControlProps): ReactElement {
  const foundLabel = choices?.find(([value]) => value === found)?.[1] ?? found;
  const automatic = found && !chosen ? `Automatic: ${foundLabel}` : "Automatic";
  const take = ({ value }: HTMLInputElement): void => void (value.trim() !== chosen && onChange(value.trim()));
  return (
    <Labelled label={label}>
      {(id) =>
        choices ? (
          <Select id={id} value={chosen} onChange={({ target }) => onChange(target.value)}>
            <option value="">{automatic}</option>
            {choices.map(([value, text]) => (
              <option key={value} value={value}>
                {text}
              </option>
            ))}
          </Select>
        ) : (
          <Input
            key={chosen}
            id={id}
            {...(name === "header_row" ? { type: "number", min: 1 } : { autoComplete: "off" })}
            defaultValue={chosen}
            placeholder={name === "time_zone" ? "Such as Europe/Paris or +02:00" : automatic}
            onBlur={({ currentTarget }) => take(currentTarget)}
            onKeyDown={({ key, currentTarget }) => key === "Enter" && take(currentTarget)}
          />
        )
      }
    </Labelled>
  );
}
