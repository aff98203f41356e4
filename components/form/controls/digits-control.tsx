import type { ReactElement } from "react";
import { Input } from "@/components/ui/input";
import type { ControlProps } from "./control";
import { ControlFrame } from "./control-frame";

/** For numbers and UUIDs. Not `type="number"`, which goes through a float and changes on a scroll. */
export function DigitsControl({ spec, text, marker, input, onChange }: ControlProps): ReactElement {
  const isUuid = spec.type.kind === "uuid";
  return (
    <div className={isUuid ? "" : "sm:max-w-80"}>
      <ControlFrame marker={marker}>
        <Input
          {...input}
          value={text ?? ""}
          autoComplete="off"
          spellCheck={false}
          className={isUuid ? "font-mono" : "tabular-nums"}
          onChange={(event) => onChange(event.target.value)}
        />
      </ControlFrame>
    </div>
  );
}
