import clsx from "clsx";
import { X } from "lucide-react";
import { type ReactElement, useRef } from "react";
import { Button } from "@/components/ui/button";
import { getOwn, isJsonObject, type JsonObject, type JsonValue, jsonEqual } from "@/lib/views/json";
import { labelFor } from "@/lib/views/labels";
import { AddKey } from "./add-key";
import { withKey } from "./edits";
import { Part } from "./part";
import type { VariantProps } from "./part-props";
import { PartValue } from "./part-value";
import { blankValue, isRecord, keyPlace, type Place } from "./place";
import { propertiesOf, tagsOf } from "./shape";

/** An object: the model's keys, a record's own keys, and last those that the model does not know. */
export function GroupParts(props: VariantProps<JsonObject>): ReactElement {
  const { place, variant, name, value, start, onChange } = props;
  const group = useRef<HTMLFieldSetElement>(null);
  const known = propertiesOf(variant);
  const isWritable = place.mode !== "read";
  const unknown = isRecord(variant) ? [] : Object.keys(value).filter((key) => !Object.hasOwn(known, key));
  const set = (key: string, next: JsonValue | undefined): void => onChange(withKey(value, key, next));
  const remove = (key: string): void => {
    set(key, undefined);
    group.current?.querySelector<HTMLElement>(":scope > [data-add-key] input")?.focus();
  };

  return (
    <fieldset
      ref={group}
      aria-label={name}
      className={clsx("flex min-w-0 flex-col gap-2", place.path.length > 0 && "border-l-2 pl-3")}
    >
      {shownKeys(place, props).map((key) => {
        const child = keyPlace(place, variant, key);
        const isEntry = !Object.hasOwn(known, key);
        const label = isEntry ? key : typeof child.notes.title === "string" ? child.notes.title : labelFor(key);
        const removal = (
          <Button variant="ghost" size="icon-sm" title="Remove" onClick={() => remove(key)}>
            <X className="size-3.5" />
            <span className="sr-only">Remove {`${name}, ${label}`}</span>
          </Button>
        );
        return (
          <Part
            key={key}
            place={isEntry ? { ...child, optional: false } : child}
            label={label}
            name={`${name}, ${label}`}
            value={getOwn(value, key)}
            start={isJsonObject(start) ? getOwn(start, key) : undefined}
            actions={isEntry && child.optional && child.mode !== "read" ? removal : undefined}
            onChange={(next) => set(key, next)}
          />
        );
      })}
      {unknown.map((key) => (
        <div key={key} data-part={[...place.path, key].join(".")} className="wrap-anywhere">
          <p className="text-muted text-xs leading-6">
            <span className="font-mono">{key}</span> · not in the model{isWritable && ", and kept as it is"}
          </p>
          <PartValue place={keyPlace(place, variant, key)} value={getOwn(value, key)} />
        </div>
      ))}
      {!isWritable && Object.keys({ ...known, ...value }).length === 0 && <PartValue place={place} value={value} />}
      {isWritable && isRecord(variant) && (
        <AddKey name={name} taken={value} onAdd={(key) => set(key, blankValue(keyPlace(place, variant, key)))} />
      )}
    </fieldset>
  );
}

/** The keys that get a row. A union's tag gets none, since the chooser sets it. */
export function shownKeys(place: Place, open: { variant: JsonObject; value: JsonValue | undefined }): string[] {
  const { variant } = open;
  const value = isJsonObject(open.value) ? open.value : {};
  const tags = place.variants.length > 1 && place.mode !== "read" ? tagsOf(variant) : [];
  const keys = new Set([...Object.keys(propertiesOf(variant)), ...(isRecord(variant) ? Object.keys(value) : [])]);
  return [...keys].filter(
    (key) =>
      keyPlace(place, variant, key).mode !== "omit" &&
      !tags.some(([name, tag]) => name === key && jsonEqual(tag, getOwn(value, key))),
  );
}
