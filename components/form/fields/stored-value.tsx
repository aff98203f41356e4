import { type ReactElement, useMemo } from "react";
import { FieldValue } from "@/components/values/field-value";
import type { FieldSpec } from "@/lib/views/field";
import type { JsonValue } from "@/lib/views/json";
import { FileValue } from "../controls/file-value";
import { textOf } from "../draft/draft";
import { AfterProtected, RevealParts } from "./protection-controls";

// Lower than a control's limit, since a value on show does not scroll within a box.
const LONGEST_SHOWN = 20_000;

/** A whole value, as a download where it is binary or too large for the page. */
export function StoredValue({ spec, value }: { spec: FieldSpec; value: JsonValue | undefined }): ReactElement {
  const text = useMemo(() => (value === undefined ? null : textOf(spec.type, value)), [spec.type, value]);
  const isFile = spec.action === "allow" && text && (spec.type.kind === "binary" || text.length > LONGEST_SHOWN);
  return (
    <>
      {isFile ? <FileValue spec={spec} text={text} /> : <FieldValue field={spec} value={value} />}{" "}
      <AfterProtected spec={spec} value={value} />
      {value !== null && <RevealParts spec={spec} />}
    </>
  );
}
