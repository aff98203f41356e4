import { useMemo } from "react";
import { useController } from "react-hook-form";
import { checkField } from "@/lib/views/check-field";
import type { InputBinding } from "../controls/control";
import { blankText, type Draft, textOf, UNTOUCHED } from "../draft/draft";
import { type PartProblem, partProblemsOf } from "../draft/field-error";
import { type FormField, startingValue } from "../draft/form-field";
import { readDraft } from "../draft/read-draft";
import { useFields } from "./fields-context";

export interface FieldState extends Pick<InputBinding, "onBlur"> {
  /** Takes whatever should get the focus when the field is faulty. */
  ref(target: Pick<HTMLElement, "focus"> | null): void;
  draft: Draft;
  text: string | null;
  startText: string | null;
  isChanged: boolean;
  /** The stored value breaks the field's own rules. */
  isMisfit: boolean;
  error: string | undefined;
  /** The error, part by part, where a nested form shows it. */
  problems: PartProblem[];
  /** Takes what was typed or picked. */
  enter(text: string): void;
  /** Sets the field on purpose: to NULL, to blank, or back to untouched. */
  set(draft: Draft): void;
}

/** One field's state. Only the component that calls this re-renders when the field is typed in. */
export function useField(field: FormField): FieldState {
  const { form, seen } = useFields();
  const { field: binding, fieldState } = useController({ control: form.control, name: field.id });
  const { spec } = field;
  const draft = binding.value;
  const start = startingValue(field, seen);
  const startText = useMemo(() => (start === undefined ? null : textOf(spec.type, start)), [spec, start]);
  const isMisfit = useMemo(() => start !== undefined && "problem" in checkField(spec, start), [spec, start]);

  const set = (next: Draft): void => binding.onChange(start !== undefined && next === startText ? UNTOUCHED : next);
  return {
    draft,
    text: draft === UNTOUCHED ? startText : draft,
    startText,
    isChanged: readDraft(field, draft, start) !== undefined,
    isMisfit,
    error: fieldState.error?.message,
    problems: partProblemsOf(fieldState.error),
    ref: binding.ref,
    onBlur: binding.onBlur,
    // Erasing what was typed over nothing undoes the edit. An empty string is set from the field's menu.
    enter: (text) => set(startText === null && (text === "" || text === blankText(spec.type)) ? UNTOUCHED : text),
    set,
  };
}
