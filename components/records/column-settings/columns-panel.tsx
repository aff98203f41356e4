import { ArrowDown, ArrowUp, GripVertical } from "lucide-react";
import { type ReactElement, useState } from "react";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { PopoverContent } from "@/components/ui/popover";
import { chosenView } from "../chosen-view";
import { columnLabel } from "../columns";
import type { ListPanelProps } from "../list-panels";
import { columnDrag } from "./column-drag";
import { moveColumn, showFields, widthOf } from "./column-layout";
import { WidthInput } from "./width-input";

const LABEL_CLASSES = "flex h-8 min-w-0 flex-1 cursor-pointer items-center gap-2";
const MOVES = [
  { words: "earlier", step: -1, Icon: ArrowUp },
  { words: "later", step: 1, Icon: ArrowDown },
];

export function ColumnsPanel({ description, state }: ListPanelProps): ReactElement {
  const { fields, relations } = state.shown;
  const all = description.fields.map(({ name }) => name);
  const labels = new Map(description.fields.map((field) => [field.name, columnLabel(field)]));
  // A column that is hidden keeps its line, so that nothing jumps under the pointer and it comes back in its place.
  const [places, setPlaces] = useState(() => [...new Set([...fields, ...all])]);
  const inOrder = fields.values();
  const lines = places.map((name) => (fields.includes(name) ? (inOrder.next().value ?? name) : name));
  const [announcement, setAnnouncement] = useState("");

  function toggle(field: string): void {
    const next = lines.filter((name) => fields.includes(name) !== (name === field));
    setPlaces(lines);
    showFields(state, next);
  }

  function toggleRelation(relation: string): void {
    const shown = relations.map(({ name }) => name);
    const next = shown.includes(relation) ? shown.filter((name) => name !== relation) : [...shown, relation];
    state.setColumns([...fields, ...next]);
  }

  function move(field: string, to: number): void {
    if (to < 0 || to >= fields.length) return;
    moveColumn(state, field, to);
    setAnnouncement(`${labels.get(field)} is column ${to + 1} of ${fields.length}.`);
  }

  return (
    <PopoverContent aria-label="Columns" align="end" className="flex w-88 flex-col">
      <ul className="max-h-96 min-h-0 overflow-y-auto p-1">
        {lines.map((name) => {
          const at = fields.indexOf(name);
          const label = labels.get(name);
          return (
            <li key={name} className="flex items-center gap-1 rounded-md px-1 hover:bg-hover">
              <div {...(at >= 0 && columnDrag(state, name))} className="flex min-w-0 flex-1 items-center gap-1">
                <GripVertical className={at < 0 ? "invisible size-3.5" : "size-3.5 cursor-grab text-faint"} />
                <label className={LABEL_CLASSES}>
                  <Checkbox
                    checked={at >= 0}
                    disabled={at === 0 && fields.length === 1}
                    onChange={() => toggle(name)}
                  />
                  <span className="truncate">{label}</span>
                </label>
              </div>
              {at >= 0 && (
                <>
                  {MOVES.map(({ words, step, Icon }) => (
                    <Button
                      key={words}
                      variant="ghost"
                      size="icon-sm"
                      aria-label={`Move ${label} ${words}`}
                      aria-disabled={fields[at + step] === undefined}
                      onClick={() => move(name, at + step)}
                    >
                      <Icon className="size-3.5" />
                    </Button>
                  ))}
                  <WidthInput
                    label={`Width of ${label}, in pixels`}
                    width={widthOf(state, name)}
                    onChange={(width) => state.setWidth(name, width)}
                  />
                </>
              )}
            </li>
          );
        })}
        {chosenView(description, "list", state.view)?.relations.map(({ name, label }) => (
          <li key={name} className="rounded-md pr-1 pl-5.5 hover:bg-hover">
            <label className={LABEL_CLASSES}>
              <Checkbox
                checked={relations.some((shown) => shown.name === name)}
                onChange={() => toggleRelation(name)}
              />
              <span className="truncate">Related: {label}</span>
            </label>
          </li>
        ))}
      </ul>
      <div className="flex justify-between gap-2 border-t p-2">
        <Button size="sm" variant="ghost" onClick={() => showFields(state, lines)}>
          Show all
        </Button>
        <Button size="sm" variant="ghost" onClick={state.resetColumns}>
          Reset columns
        </Button>
      </div>
      <p role="status" className="sr-only">
        {announcement}
      </p>
    </PopoverContent>
  );
}
