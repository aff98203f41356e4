import { Undo2 } from "lucide-react";
import { type ReactElement, type ReactNode, useId } from "react";
import { Button } from "@/components/ui/button";
import { DefaultMarker, EmptyMarker, NullMarker } from "@/components/values/markers";
import { ProtectedParts } from "@/components/values/protected-parts";
import type { ControlProps } from "../controls/control";
import { ValueControl } from "../controls/value-control";
import { blankText, UNTOUCHED } from "../draft/draft";
import { type FormField, hasNestedForm } from "../draft/form-field";
import { NestedControl } from "../nested/on-demand";
import { ReferenceControl } from "../reference/reference-control";
import { FieldMenu } from "./field-menu";
import { FieldNote } from "./field-note";
import { FieldRow } from "./field-row";
import { useFields } from "./fields-context";
import { RevealParts } from "./protection-controls";
import { type FieldState, useField } from "./use-field";

export function EditableField({ field }: { field: FormField }): ReactElement {
  const { spec, mode } = field;
  const { form } = useFields();
  const state = useField(field);
  const id = useId();
  const marker = markerFor(field, state);
  const isRequired = mode === "create" && spec.required;

  const control: ControlProps = {
    spec,
    text: state.text,
    startText: state.startText,
    marker: marker && <span id={`${id}-marker`}>{marker}</span>,
    onChange: state.enter,
    input: {
      id,
      ref: state.ref,
      onBlur: state.onBlur,
      "aria-labelledby": `${id}-label`,
      "aria-describedby": marker ? `${id}-marker ${id}-note` : `${id}-note`,
      "aria-invalid": state.error !== undefined,
      "aria-required": isRequired || undefined,
    },
  };
  const reset = (): void => {
    state.set(UNTOUCHED);
    form.setFocus(field.id);
  };

  return (
    <FieldRow
      spec={spec}
      isChanged={state.isChanged && mode !== "create"}
      label={
        <>
          <label id={`${id}-label`} htmlFor={id}>
            {spec.label}
          </label>
          {isRequired && (
            <span aria-hidden title="Required" className="ml-0.5 text-danger-ink">
              *
            </span>
          )}
        </>
      }
      actions={
        <>
          {state.isChanged && (
            <Button variant="ghost" size="icon-sm" title="Reset" onClick={reset}>
              <Undo2 className="size-3.5" />
              <span className="sr-only">Reset {spec.label}</span>
            </Button>
          )}
          <FieldMenu
            spec={spec}
            draft={state.draft === UNTOUCHED && mode === "edit" ? state.text : state.draft}
            onSet={state.set}
          />
        </>
      }
    >
      {spec.reference?.columns.some((column) => column.field === spec.name) ? (
        <ReferenceControl {...control} reference={spec.reference} />
      ) : hasNestedForm(spec) ? (
        <NestedControl field={field} state={state} control={control} />
      ) : (
        <>
          <ValueControl {...control} />
          {mode === "edit" && <ProtectedParts parts={spec.parts} />}
          {mode === "edit" && state.startText !== null && <RevealParts spec={spec} />}
        </>
      )}
      <div id={`${id}-note`} className="mt-1 text-xs empty:hidden">
        <FieldNote field={field} state={state} />
      </div>
    </FieldRow>
  );
}

function markerFor({ spec, mode, isParameter }: FormField, { draft, text }: FieldState): ReactNode {
  if (text !== null) return text === blankText(spec.type) && <EmptyMarker />;
  if (draft === null || mode === "edit") return <NullMarker />;
  if (mode === "replace") return <span className="text-faint italic">Set a new value</span>;
  if (spec.required) return undefined;
  if (isParameter && spec.default === undefined) return <span className="text-faint italic">Not given</span>;
  return spec.nullable && spec.default === undefined ? <NullMarker /> : <DefaultMarker sql={spec.default} />;
}
