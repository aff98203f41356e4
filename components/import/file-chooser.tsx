import clsx from "clsx";
import { FileSpreadsheet, Upload } from "lucide-react";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { formatBytes } from "@/components/values/format";
import { LIMIT_IN_WORDS } from "./count-words";

export interface FileChooserProps {
  file: File | undefined;
  disabled: boolean;
  onChoose(file: File): void;
}

export function FileChooser({ file, disabled, onChoose }: FileChooserProps): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const take = (files: FileList | null | undefined): void => void (files?.[0] && !disabled && onChoose(files[0]));
  const isOver = useFileDrop(take);
  const Icon = file ? FileSpreadsheet : Upload;
  return (
    <div
      className={clsx(
        "flex items-center gap-3 rounded-lg border",
        file ? "px-4 py-3" : "flex-col border-dashed px-4 py-14 text-center",
        isOver ? "border-accent bg-accent-soft" : "border-line-strong bg-subtle",
      )}
    >
      <Icon className="size-5 shrink-0 text-faint" />
      <div className="min-w-0 flex-1">
        <p className="truncate font-medium">{file?.name ?? "Drop a file here"}</p>
        <p className="text-muted text-xs">
          {file ? formatBytes(file.size) : `CSV, TSV or xlsx with a row of headers, up to ${LIMIT_IN_WORDS}`}
        </p>
      </div>
      <Button variant={file ? "secondary" : "primary"} disabled={disabled} onClick={() => input.current?.click()}>
        {file ? "Choose another file" : "Choose a file"}
      </Button>
      <input
        ref={input}
        type="file"
        accept=".csv,.tsv,.tab,.txt,.xlsx"
        hidden
        onChange={({ target }) => {
          take(target.files);
          // Otherwise the same file, once corrected, could not be chosen again.
          target.value = "";
        }}
      />
    </div>
  );
}

/** Takes a drop anywhere on the page, where a browser would otherwise leave to open the file. True while one is held over it. */
function useFileDrop(onDrop: (files: FileList) => void): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover");
      if (event.type === "drop") onDrop(event.dataTransfer.files);
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      window.addEventListener(type, handle, { signal: listening.signal });
    }
    return () => listening.abort();
  }, [onDrop]);
  return isOver;
}
