import { CalendarDays, Clock } from "lucide-react";
import { type ReactElement, useRef } from "react";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import { nowText, pickedPart, type TemporalType, withPickedPart, zoneNote } from "../draft/temporal-text";
import type { ControlProps } from "./control";
import { ControlFrame } from "./control-frame";

/** The text is the value. The browser's own picker only fills in a part of it, since it knows no zones or microseconds. */
export function TemporalControl(props: ControlProps & { type: TemporalType }): ReactElement {
  const { spec, type, marker, input, onChange } = props;
  const text = props.text ?? "";
  const picker = useRef<HTMLInputElement>(null);
  const isTime = type.kind === "time";
  return (
    <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
      <div className="relative w-full sm:max-w-80">
        <ControlFrame marker={marker && <span className="mr-6 flex overflow-hidden">{marker}</span>}>
          <Input
            {...input}
            value={text}
            autoComplete="off"
            spellCheck={false}
            className="pr-8 tabular-nums"
            onChange={(event) => onChange(event.target.value)}
          />
        </ControlFrame>
        <input
          ref={picker}
          type={isTime ? "time" : "date"}
          max={isTime ? undefined : "9999-12-31"}
          tabIndex={-1}
          aria-hidden
          value={pickedPart(type, text)}
          className="pointer-events-none absolute inset-0 size-full opacity-0"
          onChange={({ target }) => target.value && onChange(withPickedPart(type, text, target.value))}
        />
        <Button
          variant="ghost"
          size="icon-sm"
          className="absolute top-1 right-1"
          onClick={() => picker.current?.showPicker()}
        >
          {isTime ? <Clock className="size-3.5" /> : <CalendarDays className="size-3.5" />}
          <span className="sr-only">{`Pick a ${isTime ? "time" : "day"} for ${spec.label}`}</span>
        </Button>
      </div>
      <span className="text-faint text-xs empty:hidden">{zoneNote(type, text)}</span>
      <Button variant="ghost" size="sm" onClick={() => onChange(nowText(type, text, new Date()))}>
        {type.kind === "date" ? "Today" : "Now"}
        <span className="sr-only"> for {spec.label}</span>
      </Button>
    </div>
  );
}
