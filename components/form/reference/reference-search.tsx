import { Command } from "cmdk";
import { Search } from "lucide-react";
import { type ReactElement, useState } from "react";
import { valueText } from "@/components/values/format";
import type { FieldReference, FieldType } from "@/lib/views/field";
import { getOwn } from "@/lib/views/json";
import { checkValue } from "@/lib/views/value-rules";
import type { RecordRow } from "@/lib/wire/records";
import type { TargetTexts } from "./reference-queries";
import { useCandidates } from "./use-candidates";

const ITEM_CLASSES = "flex h-8 cursor-pointer items-center gap-2 rounded-md px-2 data-[selected=true]:bg-active";
const TYPED_VALUE = "typed";

interface ReferenceSearchProps {
  type: FieldType;
  reference: FieldReference;
  fixed: TargetTexts;
  /** A row, or the column's value as typed. */
  onChoose(choice: RecordRow | string): void;
}

export function ReferenceSearch({ type, reference, fixed, onChoose }: ReferenceSearchProps): ReactElement {
  const [typed, setTyped] = useState("");
  const [highlighted, setHighlighted] = useState("");
  const { rows, isStale, note } = useCandidates(reference, fixed, typed);
  const options = rows.map((row) => {
    const keyText = reference.columns.map(({ target_field }) => valueText(getOwn(row.values, target_field) ?? null));
    return { row, id: JSON.stringify(keyText), keyText: keyText.join(", ") };
  });
  const offersTyped = !isStale && typed !== "" && "value" in checkValue(type, typed);
  const ids = [...options.map(({ id }) => id), ...(offersTyped ? [TYPED_VALUE] : [])];

  return (
    <Command
      label="Search"
      shouldFilter={false}
      value={ids.includes(highlighted) ? highlighted : (ids[0] ?? "")}
      onValueChange={setHighlighted}
      // A quick Enter would pick a row that was found for what was typed before.
      onKeyDown={(event) => event.key === "Enter" && isStale && event.preventDefault()}
    >
      <div className="flex items-center gap-2 border-b px-3">
        <Search className="size-3.5 text-faint" />
        <Command.Input
          value={typed}
          onValueChange={setTyped}
          placeholder="Search, or type the value"
          className="h-9 w-full pointer-coarse:text-lg outline-none placeholder:text-faint"
        />
      </div>
      <Command.List
        label="Records"
        aria-busy={isStale}
        hidden={ids.length === 0}
        className="max-h-64 overflow-y-auto p-1"
      >
        {options.map(({ row, id, keyText }) => (
          <Command.Item key={id} value={id} className={ITEM_CLASSES} onSelect={() => onChoose(row)}>
            <span className="truncate">{row.label ?? keyText}</span>
            <span className="ml-auto max-w-32 shrink-0 truncate text-muted text-xs tabular-nums">{keyText}</span>
          </Command.Item>
        ))}
        {offersTyped && (
          <Command.Item value={TYPED_VALUE} className={ITEM_CLASSES} onSelect={() => onChoose(typed)}>
            <span className="truncate text-muted">Use “{typed}” as the value</span>
          </Command.Item>
        )}
      </Command.List>
      <p role="status" className="px-3 py-2 text-faint text-xs empty:p-0">
        {note}
      </p>
    </Command>
  );
}
