import { Plus, X } from "lucide-react";
import { type ReactElement, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import type { MetadataRow } from "./access-draft";

interface MetadataRowsProps {
  rows: MetadataRow[];
  error: string | undefined;
  onChange(rows: MetadataRow[]): void;
}

export function MetadataRows({ rows, error, onChange }: MetadataRowsProps): ReactElement {
  const addButton = useRef<HTMLButtonElement>(null);
  const [addedId, setAddedId] = useState<number>();
  const edit = (id: number, change: Partial<MetadataRow>): void =>
    onChange(rows.map((row) => (row.id === id ? { ...row, ...change } : row)));

  function add(): void {
    const id = Math.max(-1, ...rows.map((row) => row.id)) + 1;
    setAddedId(id);
    onChange([...rows, { id, key: "", text: "" }]);
  }

  function remove(id: number): void {
    addButton.current?.focus();
    onChange(rows.filter((row) => row.id !== id));
  }

  return (
    <fieldset className="flex min-w-0 flex-col gap-1.5">
      <legend className="mb-1.5 font-medium">Metadata</legend>
      {rows.map(({ id, key, text }, at) => (
        <div key={id} className="grid grid-cols-[2fr_3fr_auto] gap-1.5">
          <Input
            aria-label={`Key ${at + 1}`}
            placeholder="Key"
            autoFocus={id === addedId}
            value={key}
            onChange={({ target }) => edit(id, { key: target.value })}
          />
          <Input
            aria-label={`Value ${at + 1}`}
            placeholder="Value"
            value={text}
            onChange={({ target }) => edit(id, { text: target.value })}
          />
          <Button
            variant="ghost"
            size="icon"
            aria-label={`Remove ${key || `value ${at + 1}`}`}
            onClick={() => remove(id)}
          >
            <X />
          </Button>
        </div>
      ))}
      <Button ref={addButton} size="sm" className="self-start" onClick={add}>
        <Plus /> Add a value
      </Button>
      {error ? (
        <p role="alert" className="text-danger-ink text-xs">
          {error}
        </p>
      ) : (
        <p className="text-muted text-xs">The policy reads these as principal.metadata. Write a list as ["a", "b"].</p>
      )}
    </fieldset>
  );
}
