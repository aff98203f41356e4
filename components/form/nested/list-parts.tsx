import { ArrowDown, ArrowUp, type LucideIcon, Plus, X } from "lucide-react";
import { type ReactElement, useId, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { Button } from "@/components/ui/button";
import { EmptyMarker } from "@/components/values/markers";
import type { JsonValue } from "@/lib/views/json";
import { moveItem, startsOfItems } from "./edits";
import { Part } from "./part";
import { CONTROLS, type VariantProps } from "./part-props";
import { blankValue, itemPlace } from "./place";
import { listAt } from "./shape";

/** A list, or a tuple, whose first items have fixed places. */
export function ListParts(props: VariantProps<JsonValue[]>): ReactElement {
  const { place, variant, name, value: items, start, onChange } = props;
  const id = useId();
  const list = useRef<HTMLOListElement>(null);
  const [announcement, setAnnouncement] = useState("");
  const fixed = listAt(variant, "prefixItems").length;
  const stored = Array.isArray(start) ? start : [];
  const starts = fixed > 0 ? stored : startsOfItems(items, stored);
  const next = itemPlace(place, variant, items.length);
  const isWritable = place.mode !== "read" && next.mode !== "read" && next.mode !== "omit";
  const canGrow = isWritable && (fixed === 0 || items.length < fixed || Boolean(variant.items));

  const change = (changed: JsonValue[], said: string): void => {
    flushSync(() => onChange(changed));
    setAnnouncement(said);
  };
  const add = (): void => {
    change([...items, blankValue(next)], `Added item ${items.length + 1}.`);
    list.current?.lastElementChild?.querySelector<HTMLElement>(CONTROLS)?.focus();
  };
  const remove = (index: number): void => {
    change(items.toSpliced(index, 1), `Removed item ${index + 1}.`);
    if (index === items.length - 1) document.getElementById(`${id}-add`)?.focus();
  };
  const move = (index: number, step: 1 | -1): void => {
    const to = index + step;
    if (to < fixed || to >= items.length) return;
    change(moveItem(items, index, to), `Moved to place ${to + 1} of ${items.length}.`);
    document.getElementById(`${id}-${to}-${step}`)?.focus();
  };

  const actionsFor = (index: number, item: string): ReactElement => (
    <>
      <ItemButton
        id={`${id}-${index}--1`}
        icon={ArrowUp}
        label={`Move ${item} up`}
        isOff={index === fixed}
        onClick={() => move(index, -1)}
      />
      <ItemButton
        id={`${id}-${index}-1`}
        icon={ArrowDown}
        label={`Move ${item} down`}
        isOff={index === items.length - 1}
        onClick={() => move(index, 1)}
      />
      <ItemButton icon={X} label={`Remove ${item}`} onClick={() => remove(index)} />
    </>
  );

  return (
    <div className="flex min-w-0 flex-col gap-2">
      <ol ref={list} aria-label={name} className="flex flex-col gap-2 border-l-2 pl-3 empty:hidden">
        {items.map((item, index) => {
          const child = itemPlace(place, variant, index);
          const itemName = `${name}, item ${index + 1}`;
          const { title } = child.notes;
          return (
            <li key={index}>
              <Part
                place={child}
                label={index < fixed && typeof title === "string" ? title : `Item ${index + 1}`}
                name={itemName}
                value={item}
                start={starts[index]}
                actions={isWritable && index >= fixed ? actionsFor(index, itemName) : undefined}
                onChange={(edited) => onChange(items.with(index, edited === undefined ? blankValue(child) : edited))}
              />
            </li>
          );
        })}
      </ol>
      <div className="flex items-center gap-2 empty:hidden">
        {items.length === 0 && <EmptyMarker />}
        {canGrow && (
          <Button id={`${id}-add`} size="sm" onClick={add}>
            <Plus className="size-3.5" />
            Add an item<span className="sr-only"> to {name}</span>
          </Button>
        )}
      </div>
      <p aria-live="polite" className="sr-only">
        {announcement}
      </p>
    </div>
  );
}

interface ItemButtonProps {
  id?: string;
  icon: LucideIcon;
  label: string;
  isOff?: boolean;
  onClick(): void;
}

// Not `disabled`: the focus follows a moved item to the end of the list.
function ItemButton({ icon: Icon, label, isOff, ...rest }: ItemButtonProps): ReactElement {
  return (
    <Button variant="ghost" size="icon-sm" title={label} aria-disabled={isOff || undefined} {...rest}>
      <Icon className="size-3.5" />
      <span className="sr-only">{label}</span>
    </Button>
  );
}
