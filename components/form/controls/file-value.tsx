import { Binary, Download, FileText } from "lucide-react";
import { type ReactElement, type ReactNode, useMemo } from "react";
import { Button } from "@/components/ui/button";
import { base64Length, formatBytes } from "@/components/values/format";
import type { ControlProps } from "./control";
import { downloadValue } from "./files";

const PREVIEW_LENGTH = 600;

interface FileValueProps extends Pick<ControlProps, "spec" | "text" | "marker"> {
  children?: ReactNode;
}

/** A binary or very large value: its size, its beginning if it is text, and a way to get all of it. */
export function FileValue({ spec, text, marker, children }: FileValueProps): ReactElement {
  const isBinary = spec.type.kind === "binary";
  const size = useMemo(() => (isBinary ? base64Length(text ?? "") : new Blob([text ?? ""]).size), [isBinary, text]);
  const Icon = isBinary ? Binary : FileText;
  return (
    <div className="flex flex-col gap-1.5">
      {text && !isBinary && (
        <p className="wrap-anywhere line-clamp-4 whitespace-pre-wrap text-muted">{text.slice(0, PREVIEW_LENGTH)}…</p>
      )}
      <div className="flex min-h-8 flex-wrap items-center gap-2">
        {text === null ? (
          marker
        ) : (
          <>
            <span className="mr-1 flex items-center gap-1.5 tabular-nums">
              <Icon className="size-3.5 text-faint" />
              {formatBytes(size)}
              {!isBinary && <span className="text-faint">· too large to show in full</span>}
            </span>
            <Button size="sm" onClick={() => downloadValue(spec.name, spec.type, text)}>
              <Download className="size-3.5" />
              Download<span className="sr-only"> {spec.label}</span>
            </Button>
          </>
        )}
        {children}
      </div>
    </div>
  );
}
