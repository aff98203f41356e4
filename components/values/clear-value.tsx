import { Check, Minus } from "lucide-react";
import type { ReactElement } from "react";
import { Badge } from "@/components/ui/badge";
import type { FieldType } from "@/lib/views/field";
import type { JsonValue } from "@/lib/views/json";
import { stringifyJson } from "@/lib/views/json-text";
import { isNumeric, oneLine, splitTime, valueText } from "./format";
import { EmptyMarker } from "./markers";

/** `full` wraps and shows everything. `line` is for a table cell, which cuts off what does not fit. */
export type ValueLayout = "full" | "line";

interface ClearValueProps {
  type: FieldType;
  value: Exclude<JsonValue, null>;
  layout: ValueLayout;
}

/** A value that the role may read. SQLite lets any column hold anything, so a misfit is shown as its text. */
export function ClearValue({ type, value, layout }: ClearValueProps): ReactElement {
  if (type.kind === "json" || type.kind === "array") {
    const indent = layout === "full" && type.kind === "json" ? 2 : 0;
    return <Text text={stringifyJson(value, indent)} layout={layout} className="font-mono text-xs" />;
  }
  if (typeof value === "boolean") return <BooleanValue value={value} />;
  const text = valueText(value);
  if (text === "") return <EmptyMarker />;
  if (text.trim() === "") return <EmptyMarker>white space</EmptyMarker>;
  if (type.kind === "enum") return <Badge className="align-top">{text}</Badge>;
  if (type.kind === "uuid") return <Text text={text} layout={layout} className="font-mono text-xs" />;
  if (type.kind === "time" || type.kind === "timestamp") return <TimeValue text={text} layout={layout} />;
  const isDigits = isNumeric(type.kind) || type.kind === "date";
  return <Text text={text} layout={layout} className={isDigits ? "tabular-nums" : ""} />;
}

function Text({ text, layout, className }: { text: string; layout: ValueLayout; className: string }): ReactElement {
  return layout === "line" ? (
    <span className={`whitespace-pre ${className}`}>{oneLine(text)}</span>
  ) : (
    <span className={`wrap-anywhere whitespace-pre-wrap ${className}`}>{text}</span>
  );
}

function BooleanValue({ value }: { value: boolean }): ReactElement {
  return (
    <span className="inline-flex items-center gap-1 align-top">
      {value ? <Check className="size-3.5 text-success-ink" /> : <Minus className="size-3.5 text-faint" />}
      {String(value)}
    </span>
  );
}

function TimeValue({ text, layout }: { text: string; layout: ValueLayout }): ReactElement {
  const time = splitTime(text);
  if (!time) return <Text text={text} layout={layout} className="tabular-nums" />;
  // In a table, the column's header says that there is no zone.
  const zone = time.zone ?? (layout === "full" ? "no zone" : undefined);
  return (
    <span className="tabular-nums">
      <span>{time.moment}</span>
      {zone && <span className="ml-0.5 font-normal text-faint text-xs"> {zone}</span>}
    </span>
  );
}
