import { type ReactElement, useId } from "react";
import { Select } from "@/components/ui/select";
import type { FieldSpec } from "@/lib/views/field";
import { type FilterDraft, newDraft, withOperator } from "./filter-draft";
import { OperandInputs } from "./operand-inputs";
import { type Operator, operandShape, operatorsFor, operatorWords } from "./operators";
import { hasUtcDays } from "./relative-dates";

export interface ConditionEditorProps {
  /** The fields that can be filtered. */
  fields: FieldSpec[];
  draft: FilterDraft;
  problem: string | undefined;
  takesFocus: boolean;
  onChange(draft: FilterDraft): void;
}

export function ConditionEditor({ fields, draft, problem, takesFocus, onChange }: ConditionEditorProps): ReactElement {
  const noteId = useId();
  // A filter from a link may use an operator that is not on offer.
  const operators = [...new Set([...operatorsFor(draft.field), draft.operator])];
  return (
    <>
      <div className="grid grid-cols-2 gap-2">
        <Select
          aria-label="Field"
          autoFocus={takesFocus}
          value={draft.field.name}
          onChange={(event) => onChange(newDraft(fields[event.target.selectedIndex] ?? draft.field))}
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
          onChange={(event) => onChange(withOperator(draft, event.target.value as Operator))}
        >
          {operators.map((operator) => (
            <option key={operator} value={operator}>
              {operatorWords(operator, draft.field.type.kind)}
            </option>
          ))}
        </Select>
      </div>
      <OperandInputs
        key={draft.field.name}
        draft={draft}
        described={{ "aria-describedby": noteId, "aria-invalid": problem !== undefined }}
        onChange={(operands) => onChange({ ...draft, operands })}
      />
      <div id={noteId} className="text-faint text-xs empty:hidden">
        {problem ? (
          <p role="alert" className="text-danger-ink">
            {problem}
          </p>
        ) : (
          hintFor(draft)
        )}
      </div>
    </>
  );
}

function hintFor({ field, operator }: FilterDraft): string {
  const { type } = field;
  const shape = operandShape(operator);
  if (shape === "none") return "";
  if (field.lookup) return "Your role finds a record only by this field's whole, exact value.";
  if (operator === "within") {
    return `Whole days, ${hasUtcDays(type) ? "in UTC" : "by your calendar"}. A number of days counts today.`;
  }
  const hints = [
    shape === "list" && type.kind !== "enum" && !field.reference && "One value a line.",
    type.kind === "text" && (operator === "eq" || operator === "neq") && "Blank means the empty string, not NULL.",
    type.kind === "timestamp" && "A date alone means its whole day.",
    hasUtcDays(type) && "Times are in UTC unless you add an offset, as in 14:30+02:00.",
  ];
  return hints.filter(Boolean).join(" ");
}
