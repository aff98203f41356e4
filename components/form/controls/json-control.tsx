import { type ReactElement, type ReactNode, useMemo, useRef } from "react";
import { Button } from "@/components/ui/button";
import { Textarea } from "@/components/ui/textarea";
import { parseJson, stringifyJson } from "@/lib/views/json-text";
import { syntaxFaultAt } from "../draft/draft";
import type { ControlProps } from "./control";
import { ControlFrame } from "./control-frame";

export function JsonControl(props: ControlProps & { actions?: ReactNode }): ReactElement {
  const { spec, text, marker, input, actions, onChange } = props;
  const box = useRef<HTMLTextAreaElement>(null);
  const faultAt = useMemo(() => (text ? syntaxFaultAt(text) : undefined), [text]);
  const formatted = useMemo(
    () => (text && faultAt === undefined ? stringifyJson(parseJson(text), 2) : text),
    [text, faultAt],
  );

  const showFault = (position: number): void => {
    // Selecting first makes the focus scroll to the selection.
    box.current?.setSelectionRange(position, position + 1);
    box.current?.focus();
  };

  return (
    <div className="flex flex-col gap-1.5">
      <ControlFrame marker={marker}>
        <Textarea
          {...input}
          ref={(element) => {
            box.current = element;
            input.ref?.(element);
          }}
          value={text ?? ""}
          rows={6}
          autoCapitalize="off"
          spellCheck={false}
          className="field-sizing-content max-h-96 min-h-14 font-mono text-xs leading-5"
          onChange={(event) => onChange(event.target.value)}
        />
      </ControlFrame>
      <div className="flex gap-2 empty:hidden">
        {faultAt !== undefined && (
          <Button size="sm" onClick={() => showFault(faultAt)}>
            Go to the error<span className="sr-only"> in {spec.label}</span>
          </Button>
        )}
        {formatted && formatted !== text && (
          <Button
            size="sm"
            onClick={() => {
              onChange(formatted);
              box.current?.focus();
            }}
          >
            Format<span className="sr-only"> {spec.label}</span>
          </Button>
        )}
        {actions}
      </div>
    </div>
  );
}
