import clsx from "clsx";
import { Undo2 } from "lucide-react";
import { type ReactElement, type ReactNode, useId, useRef } from "react";
import { flushSync } from "react-dom";
import { RevealButton } from "@/components/reveal/reveal-button";
import { Button } from "@/components/ui/button";
import { type JsonValue, jsonEqual } from "@/lib/views/json";
import { WhyLocked } from "../fields/why-locked";
import { PartBody } from "./part-body";
import { PartMenu } from "./part-menu";
import { CONTROLS, type PartProps } from "./part-props";

/** One labelled part of a JSON value. `actions` are those of the list or the record that holds it. */
export function Part({ actions, ...props }: PartProps & { actions?: ReactNode }): ReactElement | null {
  const { place, label, name, value, start, onChange } = props;
  const id = useId();
  const row = useRef<HTMLDivElement>(null);
  if (place.mode === "omit") return null;
  const { field, notes, part } = place;
  const isWritable = place.mode !== "read";
  const isChanged = isWritable && field.mode === "edit" && !jsonEqual(value, start);
  const whyLocked = !isWritable && field.mode !== "read" && part?.read_only_reason;
  const isNewItem = start === undefined && actions !== undefined;

  const reset = (next: JsonValue | undefined): void => {
    flushSync(() => onChange(next));
    (row.current?.querySelector<HTMLElement>(CONTROLS) ?? row.current?.querySelector("button"))?.focus();
  };

  return (
    <div ref={row} data-part={place.path.join(".")} data-changed={isChanged || undefined} className="min-w-0">
      <div className="flex min-h-6 items-center gap-0.5">
        <span className="wrap-anywhere min-w-0 flex-1 font-medium text-xs">
          <label htmlFor={isWritable ? id : undefined} className={clsx(isChanged ? "text-accent-ink" : "text-muted")}>
            {label}
          </label>
          {isChanged && isNewItem && <span className="ml-1.5 font-normal text-muted">new</span>}
        </span>
        {part && start !== undefined && start !== null && (
          <RevealButton spec={field.spec} part={{ ...part, path: place.keys }} label={name} />
        )}
        {isChanged && !isNewItem && (
          <Button variant="ghost" size="icon-sm" title="Reset" onClick={() => reset(start)}>
            <Undo2 className="size-3.5" />
            <span className="sr-only">Reset {name}</span>
          </Button>
        )}
        {whyLocked && <WhyLocked label={name} reason={whyLocked} />}
        {isWritable && <PartMenu {...props} optional={place.optional && actions === undefined} />}
        {actions}
      </div>
      <PartBody {...props} id={id} />
      {typeof notes.description === "string" && (
        <p className="wrap-anywhere mt-1 text-faint text-xs">{notes.description}</p>
      )}
    </div>
  );
}
