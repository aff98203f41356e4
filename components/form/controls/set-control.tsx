import type { ReactElement } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { EmptyMarker } from "@/components/values/markers";
import { textOf, valueOfText } from "../draft/draft";
import type { ControlProps } from "./control";

/** One box a label. The ticked ones go in the labels' order, as they are stored, so ticking one back is no change. */
export function SetControl(props: ControlProps & { labels: string[] }): ReactElement {
  const { spec, labels, text, marker, input, onChange } = props;
  const { id, ref, onBlur } = input;
  const read = valueOfText(spec.type, text ?? "[]");
  const ticked = "value" in read && Array.isArray(read.value) ? read.value : [];

  function toggle(toggled: string, isTicked: boolean): void {
    const next = labels.filter((label) => (label === toggled ? isTicked : ticked.includes(label)));
    onChange(textOf(spec.type, next) ?? "[]");
  }

  return (
    <fieldset
      aria-label={input["aria-label"]}
      aria-labelledby={input["aria-labelledby"]}
      aria-describedby={input["aria-describedby"]}
      className="flex min-w-0 flex-wrap items-center gap-x-4"
    >
      {labels.map((label, position) => (
        <label key={label} htmlFor={`${id}-${position}`} className="flex min-h-8 cursor-pointer items-center gap-2">
          <Checkbox
            id={`${id}-${position}`}
            ref={position === 0 ? ref : undefined}
            checked={ticked.includes(label)}
            onChange={({ target }) => toggle(label, target.checked)}
            onBlur={onBlur}
          />
          <span className="wrap-anywhere min-w-0">{label === "" ? <EmptyMarker /> : label}</span>
        </label>
      ))}
      {marker}
    </fieldset>
  );
}
