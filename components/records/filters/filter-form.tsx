import { type ReactElement, type SubmitEvent, useId, useState } from "react";
import { Button } from "@/components/ui/button";
import { PopoverClose } from "@/components/ui/popover";
import { Select } from "@/components/ui/select";
import type { FieldSpec } from "@/lib/views/field";
import type { FieldFilter } from "@/lib/wire/records";
import { buildFilter, type FilterDraft, newDraft } from "./filter-draft";
import { OperandInputs } from "./operand-inputs";
import { type Operator, operandShape, operatorsFor, operatorWords } from "./operators";

export interface FilterFormProps {
  /** The fields that can be filtered. */
  fields: FieldSpec[];
  initial: FilterDraft;
  onApply(filter: FieldFilter): void;
}

export function FilterForm({ fields, initial, onApply }: FilterFormProps): ReactElement {
  const [draft, setDraft] = useState(initial);
  const [problem, setProblem] = useState<string>();
  const noteId = useId();
  // A filter from a link may use an operator that is not on offer.
  const operators = [...new Set([...operatorsFor(draft.field), draft.operator])];

  function change(next: FilterDraft): void {
    setDraft(next);
    setProblem(undefined);
  }

  function apply(event: SubmitEvent): void {
    event.preventDefault();
    const built = buildFilter(draft);
    if ("problem" in built) setProblem(built.problem);
    else onApply(built.filter);
  }

  return (
    <form noValidate onSubmit={apply} className="flex flex-col gap-2 p-3">
      <div className="grid grid-cols-2 gap-2">
        <Select
          aria-label="Field"
          value={draft.field.name}
          onChange={(event) => change(newDraft(fields[event.target.selectedIndex] ?? draft.field))}
        >
          {fields.map(({ name, label }) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </Select>
        <Select
          aria-label="Condition"
          value={draft.operator}
          onChange={(event) => change({ ...draft, operator: event.target.value as Operator })}
        >
          {operators.map((operator) => (
            <option key={operator} value={operator}>
              {operatorWords(operator, draft.field.type.kind)}
            </option>
          ))}
        </Select>
      </div>
      <OperandInputs
        draft={draft}
        described={{ "aria-describedby": noteId, "aria-invalid": problem !== undefined }}
        onChange={(operands) => change({ ...draft, operands })}
      />
      <div id={noteId} className="text-xs empty:hidden">
        {problem ? (
          <p role="alert" className="text-danger-ink">
            {problem}
          </p>
        ) : (
          <Hint draft={draft} />
        )}
      </div>
      <div className="mt-1 flex justify-end gap-2">
        <PopoverClose asChild>
          <Button size="sm">Cancel</Button>
        </PopoverClose>
        <Button type="submit" size="sm" variant="primary">
          Apply
        </Button>
      </div>
    </form>
  );
}

function Hint({ draft: { field, operator } }: { draft: FilterDraft }): ReactElement | null {
  const { type } = field;
  const shape = operandShape(operator);
  if (field.lookup)
    return <p className="text-faint">Your role finds a record only by this field's whole, exact value.</p>;
  const hints = [
    shape === "list" && type.kind !== "enum" && "One value a line.",
    type.kind === "text" && (operator === "eq" || operator === "neq") && "Blank means the empty string, not NULL.",
    type.kind === "timestamp" && "A date alone means its whole day.",
    "zone" in type && type.zone !== "none" && "Times are in UTC unless you add an offset, as in 14:30+02:00.",
  ].filter(Boolean);
  return shape === "none" || hints.length === 0 ? null : <p className="text-faint">{hints.join(" ")}</p>;
}
