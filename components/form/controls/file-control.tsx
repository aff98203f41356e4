import { Upload } from "lucide-react";
import { type ChangeEvent, type ReactElement, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { formatBytes } from "@/components/values/format";
import type { ControlProps } from "./control";
import { FileValue } from "./file-value";
import { readValue } from "./files";

// The server has its own limit. This one keeps a slip of the hand from filling the tab's memory.
const LARGEST_FILE = 50_000_000;

export function FileControl({ spec, text, marker, input, onChange }: ControlProps): ReactElement {
  const chooser = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState<string>();

  const take = async ({ target }: ChangeEvent<HTMLInputElement>): Promise<void> => {
    const file = target.files?.[0];
    // Otherwise, choosing the same file again after a reset would raise no event.
    target.value = "";
    if (!file) return;
    if (file.size > LARGEST_FILE) return setProblem(`${file.name} is larger than ${formatBytes(LARGEST_FILE)}.`);
    try {
      onChange(await readValue(spec.type, file));
      setProblem(undefined);
    } catch {
      setProblem(`${file.name} could not be read${spec.type.kind === "binary" ? "" : " as UTF-8 text"}.`);
    }
  };

  return (
    <FileValue spec={spec} text={text} marker={marker}>
      <input ref={chooser} type="file" hidden onChange={take} />
      <Button
        ref={input.ref}
        aria-describedby={input["aria-describedby"]}
        size="sm"
        onClick={() => chooser.current?.click()}
      >
        <Upload className="size-3.5" />
        {text === null ? "Choose a file" : "Replace with a file"}
        <span className="sr-only"> for {spec.label}</span>
      </Button>
      {problem && (
        <p role="alert" className="wrap-anywhere w-full text-danger-ink text-xs">
          {problem}
        </p>
      )}
    </FileValue>
  );
}
