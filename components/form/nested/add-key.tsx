import { Plus } from "lucide-react";
import { type ReactElement, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import type { JsonObject } from "@/lib/views/json";
import { CONTROLS } from "./part-props";

interface AddKeyProps {
  name: string;
  taken: JsonObject;
  onAdd(key: string): void;
}

/** Adds an entry to a record. */
export function AddKey({ name, taken, onAdd }: AddKeyProps): ReactElement {
  const [key, setKey] = useState("");
  const row = useRef<HTMLDivElement>(null);
  const isTaken = key !== "" && Object.hasOwn(taken, key);
  const add = (): void => {
    if (key === "" || isTaken) {
      row.current?.querySelector("input")?.focus();
      return;
    }
    flushSync(() => onAdd(key));
    setKey("");
    row.current?.previousElementSibling?.querySelector<HTMLElement>(CONTROLS)?.focus();
  };
  return (
    <div ref={row} data-add-key>
      <div className="flex items-center gap-2 sm:max-w-80">
        <Input
          aria-label={`New key in ${name}`}
          placeholder="New key"
          value={key}
          onChange={(event) => setKey(event.target.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            add();
          }}
        />
        <Button onClick={add}>
          <Plus className="size-3.5" />
          Add<span className="sr-only"> the key to {name}</span>
        </Button>
      </div>
      {isTaken && (
        <p role="alert" className="mt-1 text-danger-ink text-xs">
          This key is already there.
        </p>
      )}
    </div>
  );
}
