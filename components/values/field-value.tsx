import { Binary } from "lucide-react";
import type { ReactElement } from "react";
import type { FieldSpec } from "@/lib/views/field";
import { isJsonObject, type JsonValue } from "@/lib/views/json";
import { ClearValue, type ValueLayout } from "./clear-value";
import { base64Length, formatBytes, oneLine, valueText } from "./format";
import { NullMarker } from "./markers";
import { ProtectedParts, ProtectedPartsIcon } from "./protected-parts";
import { ProtectedValue } from "./protected-value";

export interface FieldValueProps {
  field: Pick<FieldSpec, "type" | "action" | "protected_reason" | "parts">;
  /** Undefined when the row does not hold the field. */
  value: JsonValue | undefined;
  /** Whether the row's `truncated` names the field, so that the value is `{ length, preview? }`. */
  truncated?: boolean;
  layout?: ValueLayout;
}

const HASH_DIGITS_ON_A_LINE = 12;

/** Shows one stored value exactly, or marks why it can't be shown. */
export function FieldValue({ field, value, truncated, layout = "full" }: FieldValueProps): ReactElement | null {
  if (value === undefined) return null;
  if (value === null) return <NullMarker />;
  if (truncated && isJsonObject(value)) return <PartialValue length={Number(value.length)} preview={value.preview} />;
  if (field.action !== "allow") {
    const text = valueText(value);
    const shown = field.action === "hash" && layout === "line" ? `${text.slice(0, HASH_DIGITS_ON_A_LINE)}…` : text;
    return <ProtectedValue action={field.action} reason={field.protected_reason} text={shown} />;
  }
  if (field.type.kind === "binary" && typeof value === "string") return <PartialValue length={base64Length(value)} />;
  return (
    <>
      {layout === "line" && <ProtectedPartsIcon parts={field.parts} />}
      <ClearValue type={field.type} value={value} layout={layout} />
      {layout === "full" && <ProtectedParts parts={field.parts} />}
    </>
  );
}

function PartialValue({ length, preview }: { length: number; preview?: JsonValue }): ReactElement {
  return (
    <span data-value="partial" className="inline-flex max-w-full items-center gap-1.5 align-top">
      {typeof preview === "string" ? (
        <span className="truncate">{oneLine(preview)}…</span>
      ) : (
        <Binary className="size-3.5 text-faint" />
      )}
      <span className="shrink-0 text-faint text-xs tabular-nums leading-5">{formatBytes(length)}</span>
    </span>
  );
}
