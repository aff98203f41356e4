import type { ReactElement } from "react";
import type { ValueLayout } from "@/components/values/clear-value";
import { FieldValue } from "@/components/values/field-value";
import { isJsonObject, type JsonValue } from "@/lib/views/json";

export function ResultValue({ value, layout }: { value: JsonValue | undefined; layout?: ValueLayout }): ReactElement {
  const kind = Array.isArray(value) || isJsonObject(value) ? "json" : "text";
  return <FieldValue field={{ type: { kind }, action: "allow" }} value={value} layout={layout} />;
}
