import { type ReactElement, useRef } from "react";
import { flushSync } from "react-dom";
import { Button } from "@/components/ui/button";
import { isJsonObject } from "@/lib/views/json";
import { GroupParts } from "./group-parts";
import { ListParts } from "./list-parts";
import { PartNote, problemsAt } from "./part-note";
import { CONTROLS, type PartProps, useNested } from "./part-props";
import { PartValue } from "./part-value";
import { blankValue, isStandIn } from "./place";
import { ScalarPart } from "./scalar-part";
import { kindOf, variantsFor } from "./shape";
import { isScalar, useVariant } from "./use-variant";
import { VariantChooser } from "./variant-chooser";

/** A part's control, group or list, with its note. A value that fits none is shown as it is, and kept. */
export function PartBody({ id, ...props }: PartProps & { id: string }): ReactElement {
  const { place, name, start, onChange } = props;
  const { stored, problems } = useNested();
  const body = useRef<HTMLDivElement>(null);
  const isHidden = isStandIn(place, props.value, stored);
  const value = isHidden ? undefined : props.value;
  const choice = useVariant({ ...props, value });
  const { variant } = choice;
  const isWritable = place.mode !== "read";
  const isUnion = place.variants.length > 1;
  const inner = variant && { ...props, variant, onChange: choice.change };
  const isOpen = inner && !isScalar(inner.variant) && (isJsonObject(value) || Array.isArray(value));
  const messages = problemsAt(problems, place, isOpen ? { variant: inner.variant, value } : undefined);
  if (variant && kindOf(variant) === "number" && typeof value === "string" && variantsFor(place, value).length > 0) {
    messages.push("This is not a number, so it would be saved as text.");
  }

  const fillIn = (): void => {
    flushSync(() => onChange(blankValue(place, place.notes.default ? undefined : place.variants[0])));
    (body.current?.querySelector<HTMLElement>(CONTROLS) ?? body.current?.querySelector("button"))?.focus();
  };

  const content = (): ReactElement => {
    if (isOpen && isJsonObject(value)) return <GroupParts {...inner} value={value} />;
    if (isOpen && Array.isArray(value)) return <ListParts {...inner} value={value} />;
    if (isWritable && inner && isScalar(inner.variant)) {
      return <ScalarPart {...inner} value={value} id={id} isInvalid={messages.length > 0} />;
    }
    const isNothing = props.value === undefined || props.value === null;
    return (
      <div className="flex flex-wrap items-center gap-2">
        {!(isHidden && isWritable) && <PartValue place={place} value={props.value} />}
        {isWritable && !isUnion && place.variants.length > 0 && (
          <Button size="sm" aria-describedby={`${id}-note`} onClick={fillIn}>
            {isNothing ? "Fill in" : "Replace"}
            <span className="sr-only"> {name}</span>
          </Button>
        )}
      </div>
    );
  };

  return (
    <div ref={body}>
      {isWritable && isUnion && <VariantChooser place={place} name={name} choice={choice} />}
      {content()}
      <div id={`${id}-note`} className="mt-1 text-xs empty:hidden">
        <PartNote place={place} value={props.value} start={start} messages={messages} isOpen={Boolean(isOpen)} />
      </div>
    </div>
  );
}
