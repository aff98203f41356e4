import { X } from "lucide-react";
import { type ReactElement, useRef, useState } from "react";
import { ReferenceSearch } from "@/components/form/reference/reference-search";
import { Button } from "@/components/ui/button";
import { valueText } from "@/components/values/format";
import type { FieldReference, FieldSpec } from "@/lib/views/field";
import { getOwn } from "@/lib/views/json";
import type { RecordRow } from "@/lib/wire/records";
import { useReferenceNames } from "./use-reference-names";

const NOTHING_FIXED = new Map<string, string>();

export interface ReferenceChoicesProps {
  field: FieldSpec;
  reference: FieldReference;
  /** The keys, as text. */
  chosen: string[];
  onChange(chosen: string[]): void;
}

/** Picks any number of the rows that a foreign key may point at, through a search on the server. */
export function ReferenceChoices({ field, reference, chosen, onChange }: ReferenceChoicesProps): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  // A row that is picked here brings its name along, so only the first ones are looked up.
  const [first] = useState(chosen);
  const [picked, setPicked] = useState(new Map<string, string | undefined>());
  const nameOf = useReferenceNames([{ field: field.name, op: "in", value: first }], [field]);
  const labelOf = (key: string): string => picked.get(key) ?? nameOf(field.name, key) ?? key;

  function add(choice: RecordRow | string): void {
    const target = reference.columns.at(-1)?.target_field ?? "";
    const key = typeof choice === "string" ? choice : valueText(getOwn(choice.values, target) ?? null);
    if (typeof choice !== "string") setPicked(new Map(picked).set(key, choice.label));
    if (!chosen.includes(key)) onChange([...chosen, key]);
  }

  function remove(key: string): void {
    onChange(chosen.filter((other) => other !== key));
    box.current?.querySelector("input")?.focus();
  }

  return (
    <>
      <div ref={box} className="rounded-md border border-line-strong [&_[cmdk-list]]:max-h-40">
        <ReferenceSearch type={field.type} reference={reference} fixed={NOTHING_FIXED} onChoose={add} />
      </div>
      <ul aria-label="Chosen" aria-live="polite" className="flex flex-wrap gap-1 empty:hidden">
        {chosen.map((key) => (
          <li key={key} className="flex max-w-full items-center rounded-md bg-active pl-2 text-xs">
            <span className="truncate">{labelOf(key)}</span>
            <Button variant="ghost" size="icon-sm" aria-label={`Remove ${labelOf(key)}`} onClick={() => remove(key)}>
              <X className="size-3.5" />
            </Button>
          </li>
        ))}
      </ul>
    </>
  );
}
