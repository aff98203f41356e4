import { Plus, X } from "lucide-react";
import { type ReactElement, useMemo, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { Button } from "@/components/ui/button";
import { EmptyMarker, NullMarker } from "@/components/values/markers";
import type { FieldType } from "@/lib/views/field";
import type { JsonValue } from "@/lib/views/json";
import { stringifyJson } from "@/lib/views/json-text";
import { textOf, valueOfText } from "../draft/draft";
import type { ControlProps } from "./control";
import { JsonControl } from "./json-control";
import { ScalarControl } from "./scalar-control";

type ArrayType = Extract<FieldType, { kind: "array" }>;

const MOST_ITEM_ROWS = 200;

/** One control an item. A list that is nested, very long or made of JSON is edited as JSON. */
export function ArrayControl(props: ControlProps & { type: ArrayType }): ReactElement {
  const { spec, type, text, marker, input, onChange } = props;
  const { id, ref, onBlur } = input;
  const items = useMemo(() => itemsOf(type, text), [type, text]);
  const [prefersJson, setPrefersJson] = useState(items === undefined);
  const list = useRef<HTMLUListElement>(null);

  if (prefersJson || !items) {
    const back = items && (
      <Button variant="ghost" size="sm" onClick={() => setPrefersJson(false)}>
        Edit as a list
      </Button>
    );
    return <JsonControl {...props} actions={back} />;
  }

  const change = (next: JsonValue[]): void => onChange(stringifyJson(next, 2));
  const add = (): void => {
    flushSync(() => change([...items, blankItem(type.item)]));
    list.current?.lastElementChild?.querySelector<HTMLElement>("textarea, input, select")?.focus();
  };
  const remove = (position: number): void => {
    change(items.toSpliced(position, 1));
    if (position === items.length - 1) document.getElementById(`${id}-add`)?.focus();
  };

  return (
    <fieldset aria-labelledby={input["aria-labelledby"]} className="flex min-w-0 flex-col gap-1.5">
      <ul ref={list} className="flex flex-col gap-1.5 empty:hidden">
        {items.map((item, position) => {
          const label = `${spec.label}, item ${position + 1}`;
          return (
            <li key={position} className="flex items-start gap-1">
              <div className="min-w-0 flex-1">
                <ScalarControl
                  spec={{ name: "", label, type: type.item }}
                  text={textOf(type.item, item)}
                  startText={null}
                  marker={item === null ? <NullMarker /> : item === "" && type.item.kind === "text" && <EmptyMarker />}
                  input={{ id: `${id}-${position}`, "aria-label": label, onBlur }}
                  onChange={(entered) => change(items.with(position, itemOf(type.item, entered)))}
                />
              </div>
              <Button variant="ghost" size="icon" onClick={() => remove(position)}>
                <X className="size-3.5" />
                <span className="sr-only">Remove {label}</span>
              </Button>
            </li>
          );
        })}
      </ul>
      <div className="flex min-h-8 flex-wrap items-center gap-2">
        {marker}
        <Button id={`${id}-add`} ref={ref} aria-describedby={input["aria-describedby"]} size="sm" onClick={add}>
          <Plus className="size-3.5" />
          Add an item<span className="sr-only"> to {spec.label}</span>
        </Button>
        <Button variant="ghost" size="sm" onClick={() => setPrefersJson(true)}>
          Edit as JSON
        </Button>
      </div>
    </fieldset>
  );
}

function itemsOf(type: ArrayType, text: string | null): JsonValue[] | undefined {
  if (type.item.kind === "json") return undefined;
  const read = valueOfText(type, text ?? "[]");
  if ("problem" in read || !Array.isArray(read.value) || read.value.length > MOST_ITEM_ROWS) return undefined;
  return read.value.some(Array.isArray) ? undefined : read.value;
}

function itemOf(type: FieldType, text: string): JsonValue {
  const read = valueOfText(type, text);
  return "value" in read ? read.value : text;
}

function blankItem(type: FieldType): JsonValue {
  if (type.kind === "enum") return type.values[0] ?? null;
  return type.kind === "boolean" ? false : "";
}
