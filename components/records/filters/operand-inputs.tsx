import dynamic from "next/dynamic";
import type { ReactElement } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { Textarea } from "@/components/ui/textarea";
import type { FieldType } from "@/lib/views/field";
import type { FilterDraft } from "./filter-draft";
import { operandShape } from "./operators";
import { PeriodInput } from "./period-input";

const ReferenceChoices = dynamic(() => import("./reference-choices").then((module) => module.ReferenceChoices), {
  loading: () => <p className="py-2 text-faint text-xs">Loading…</p>,
});

/** Ties a control to the form's hint or problem. */
export interface Described {
  "aria-describedby": string;
  "aria-invalid": boolean;
}

export interface OperandInputsProps {
  draft: FilterDraft;
  described: Described;
  onChange(operands: string[]): void;
}

export function OperandInputs({ draft, described, onChange }: OperandInputsProps): ReactElement | null {
  const { field, operator, operands } = draft;
  const [first = "", second = ""] = operands;
  const shared = { type: field.type, described };
  if (operator === "within")
    return <PeriodInput period={first} described={described} onChange={(period) => onChange([period])} />;
  switch (operandShape(operator)) {
    case "none":
      return null;
    case "one":
      return <Operand {...shared} label="Value" text={first} onChange={(text) => onChange([text])} />;
    case "pair":
      return (
        <>
          <Operand {...shared} label="From" text={first} onChange={(text) => onChange([text, second])} />
          <Operand {...shared} label="To" text={second} onChange={(text) => onChange([first, text])} />
        </>
      );
    case "list":
      if (field.reference) {
        return <ReferenceChoices field={field} reference={field.reference} chosen={operands} onChange={onChange} />;
      }
      return field.type.kind === "enum" ? (
        <EnumChoices values={field.type.values} chosen={operands} onChange={onChange} />
      ) : (
        <Textarea
          {...described}
          aria-label="Values"
          value={operands.join("\n")}
          onChange={(event) => onChange(event.target.value.split("\n"))}
        />
      );
  }
}

interface OperandProps {
  type: FieldType;
  label: string;
  text: string;
  described: Described;
  onChange(text: string): void;
}

function Operand({ type, label, text, described, onChange }: OperandProps): ReactElement {
  const control = { ...described, "aria-label": label, value: text };
  if (type.kind === "boolean" || type.kind === "enum") {
    return (
      <Select {...control} onChange={(event) => onChange(event.target.value)}>
        {type.kind === "enum" && text === "" && <option value="">Choose…</option>}
        {(type.kind === "enum" ? type.values : ["true", "false"]).map((value) => (
          <option key={value} value={value}>
            {value}
          </option>
        ))}
      </Select>
    );
  }
  if (type.kind === "timestamp") {
    const [, date = "", time = ""] = /^([^T]*)T?(.*)$/s.exec(text) ?? [];
    const join = (day: string, clock: string): string => (clock === "" ? day : `${day}T${clock}`);
    return (
      <div className="grid grid-cols-2 gap-2">
        <Input {...control} type="date" value={date} onChange={(event) => onChange(join(event.target.value, time))} />
        <Input
          {...described}
          aria-label={`${label} time`}
          placeholder="Time (optional)"
          value={time}
          onChange={(event) => onChange(join(date, event.target.value))}
        />
      </div>
    );
  }
  return (
    <Input
      {...control}
      type={type.kind === "date" ? "date" : "text"}
      placeholder={type.kind === "time" ? "14:30" : label}
      autoComplete="off"
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

interface EnumChoicesProps {
  values: string[];
  chosen: string[];
  onChange(chosen: string[]): void;
}

function EnumChoices({ values, chosen, onChange }: EnumChoicesProps): ReactElement {
  const toggle = (toggled: string): string[] =>
    values.filter((value) => chosen.includes(value) !== (value === toggled));
  return (
    <fieldset aria-label="Values" className="max-h-56 min-w-0 overflow-y-auto">
      {values.map((value) => (
        <label
          key={value}
          className="wrap-anywhere flex min-h-7 cursor-pointer items-center gap-2 rounded px-1.5 hover:bg-hover"
        >
          <Checkbox checked={chosen.includes(value)} onChange={() => onChange(toggle(value))} />
          {value}
        </label>
      ))}
    </fieldset>
  );
}
