import { type ReactElement, useEffect, useImperativeHandle, useMemo, useReducer, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { Button } from "@/components/ui/button";
import { ProtectedParts } from "@/components/values/protected-parts";
import type { JsonValue } from "@/lib/views/json";
import { stringifyJson } from "@/lib/views/json-text";
import type { ControlProps } from "../controls/control";
import { ValueControl } from "../controls/value-control";
import { valueOfText } from "../draft/draft";
import { type FormField, startingValue } from "../draft/form-field";
import { useFields } from "../fields/fields-context";
import { RevealParts } from "../fields/protection-controls";
import { StoredValue } from "../fields/stored-value";
import type { FieldState } from "../fields/use-field";
import { PartBody } from "./part-body";
import { PartNote, problemsAt } from "./part-note";
import { CONTROLS, NestedContext } from "./part-props";
import { blankValue, rootPlace } from "./place";

// Beyond this there would be thousands of controls, each drawn again on every key.
const LONGEST_AS_FORM = 30_000;

export interface NestedControlProps {
  field: FormField;
  state: FieldState;
  control: ControlProps;
}

/** A JSON column with a model. The draft stays JSON text, so the form and the JSON editor are two views of it. */
export function NestedControl({ field, state, control }: NestedControlProps): ReactElement {
  const { text, problems, onBlur } = state;
  const { label, type } = field.spec;
  const stored = startingValue(field, useFields().seen);
  const place = useMemo(() => rootPlace(field), [field]);
  const read = useMemo(() => valueOfText(type, text ?? "null"), [type, text]);
  const [prefersJson, setPrefersJson] = useState(false);
  const frame = useRef<HTMLDivElement>(null);
  const canBeForm = "value" in read && (text?.length ?? 0) <= LONGEST_AS_FORM;
  const isForm = canBeForm && !prefersJson;

  // The form asks before its messages are drawn, so the focus waits for the render that shows them.
  const [focusRequests, requestFocus] = useReducer((count: number) => count + 1, 0);
  useImperativeHandle(state.ref, () => ({ focus: requestFocus }));
  useEffect(() => {
    if (focusRequests > 0) focusIn(frame.current);
  }, [focusRequests]);
  const enter = (value: JsonValue | undefined): void => state.set(value === undefined ? null : stringifyJson(value, 2));
  const thenFocus = (change: () => void) => (): void => {
    flushSync(change);
    focusIn(frame.current);
  };
  const rootNote = <PartNote place={place} value={null} start={null} messages={problemsAt(problems, place)} isOpen />;

  const editor = (): ReactElement => {
    if (isForm && read.value !== null) {
      const part = { place, label, name: label, value: read.value, start: stored, onChange: enter };
      return <PartBody {...part} id={control.input.id} />;
    }
    return (
      <div>
        {isForm ? (
          <div className="flex min-h-8 items-center gap-2">
            {control.marker}
            <Button size="sm" onClick={thenFocus(() => enter(blankValue(place, place.variants[0])))}>
              Fill in<span className="sr-only"> {label}</span>
            </Button>
          </div>
        ) : (
          <>
            <ValueControl {...control} input={{ ...control.input, ref: undefined }} />
            <ProtectedParts parts={field.spec.parts} />
            <RevealParts spec={field.spec} />
          </>
        )}
        <div className="mt-1 text-xs empty:hidden">{rootNote}</div>
      </div>
    );
  };

  return (
    <div ref={frame} className="flex flex-col gap-1.5">
      <NestedContext value={{ stored, problems, onBlur }}>{editor()}</NestedContext>
      {canBeForm && (
        <Button variant="ghost" size="sm" className="self-end" onClick={thenFocus(() => setPrefersJson(isForm))}>
          {isForm ? "Edit as JSON" : "Edit as a form"}
          <span className="sr-only">: {label}</span>
        </Button>
      )}
    </div>
  );
}

/** The same groups, read-only. */
export function NestedValue({ field, value }: { field: FormField; value: JsonValue | undefined }): ReactElement {
  const place = useMemo(() => rootPlace(field), [field]);
  const context = useMemo(() => ({ stored: value, problems: [] }), [value]);
  const isLarge = useMemo(() => value !== undefined && stringifyJson(value, 2).length > LONGEST_AS_FORM, [value]);
  const { label } = field.spec;
  if (value === undefined || value === null || isLarge) return <StoredValue spec={field.spec} value={value} />;
  return (
    <NestedContext value={context}>
      <PartBody id={field.id} place={place} label={label} name={label} value={value} start={value} onChange={ignore} />
    </NestedContext>
  );
}

/** Focuses the first faulty part, or else the first control. */
function focusIn(frame: HTMLElement | null): void {
  const nearFault = frame?.querySelector("[role=alert]")?.parentElement?.parentElement;
  const find = (selector: string): HTMLElement | null | undefined =>
    nearFault?.querySelector<HTMLElement>(selector) ?? frame?.querySelector<HTMLElement>(selector);
  (find(CONTROLS) ?? find("button"))?.focus();
}

function ignore(): void {}
