import type { ReactElement, ReactNode } from "react";
import { valueText } from "@/components/values/format";
import { EmptyMarker } from "@/components/values/markers";
import type { FieldType } from "@/lib/views/field";
import type { JsonObject, JsonValue } from "@/lib/views/json";
import { ScalarControl } from "../controls/scalar-control";
import { numberOrText } from "./edits";
import { useNested, type VariantProps } from "./part-props";
import { PartValue } from "./part-value";
import { kindOf, listAt } from "./shape";

type ScalarPartProps = VariantProps<JsonValue | undefined> & { id: string; isInvalid: boolean };

export function ScalarPart(props: ScalarPartProps): ReactElement {
  const { place, variant, name, value, start, id, isInvalid, onChange } = props;
  const { onBlur } = useNested();
  const isReplacing = place.mode === "replace";
  const startText = isReplacing ? null : textOf(start);
  const marker = markerFor(props);

  const enter = (text: string): void => {
    // Erasing what was typed over nothing undoes the edit. A list's item can't be absent.
    const canUndo = startText === null && (start !== undefined || place.optional || isReplacing);
    onChange(text === startText || (text === "" && canUndo) ? start : valueOfText(variant, text));
  };

  return (
    <ScalarControl
      spec={{ name: place.keys.at(-1) ?? "", label: name, type: controlType(variant) }}
      text={textOf(value)}
      startText={startText}
      marker={marker && <span id={`${id}-marker`}>{marker}</span>}
      input={{
        id,
        onBlur,
        "aria-label": name,
        "aria-describedby": marker ? `${id}-marker ${id}-note` : `${id}-note`,
        "aria-invalid": isInvalid,
      }}
      onChange={enter}
    />
  );
}

function markerFor({ place, variant, value }: ScalarPartProps): ReactNode {
  if (value === "") return kindOf(variant) === "string" && <EmptyMarker />;
  if (value === undefined && place.mode === "replace")
    return <span className="text-faint italic">Set a new value</span>;
  return (value === undefined || value === null) && <PartValue place={place} value={value} />;
}

function textOf(value: JsonValue | undefined): string | null {
  return value === undefined || value === null ? null : valueText(value);
}

function valueOfText(variant: JsonObject, text: string): JsonValue {
  const kind = kindOf(variant);
  if (kind === "choice") return listAt(variant, "enum").find((choice) => valueText(choice) === text) ?? text;
  if (kind === "boolean") return text === "true";
  return kind === "number" ? numberOrText(text) : text;
}

function controlType(variant: JsonObject): FieldType {
  const kind = kindOf(variant);
  if (kind === "choice") return { kind: "enum", values: listAt(variant, "enum").map(valueText) };
  if (kind === "boolean") return { kind };
  if (kind === "number") return { kind: "float" };
  if (variant.format === "date" || variant.format === "uuid") return { kind: variant.format };
  if (variant.format === "date-time") return { kind: "timestamp", zone: "required", fraction_digits: 3 };
  return { kind: "text", max_length: typeof variant.maxLength === "number" ? variant.maxLength : undefined };
}
