import type { ReactElement } from "react";
import { FieldValue } from "@/components/values/field-value";
import { getOwn } from "@/lib/views/json";
import { type FormField, hasNestedForm } from "../draft/form-field";
import { useFields } from "./fields-context";
import { AfterProtected, WriteOnlyNote } from "./protection-controls";
import type { FieldState } from "./use-field";

const LONGEST_QUOTED = 100;

/** The line under a control. There is only ever one, so the form does not jump when an error takes its place. */
export function FieldNote({ field, state }: { field: FormField; state: FieldState }): ReactElement | null {
  const { spec, mode } = field;
  const stored = getOwn(useFields().seen, spec.name);
  if (state.problems.length > 0) return null;
  if (state.error) {
    return (
      <p role="alert" className="wrap-anywhere text-danger-ink">
        {state.error}
      </p>
    );
  }
  if (mode === "replace") {
    if (stored === undefined) return <WriteOnlyNote />;
    return (
      <p className="flex items-center gap-1.5 text-faint">
        {state.isChanged ? "Replaces" : "Now"} <FieldValue field={spec} value={stored} layout="line" />
        <AfterProtected spec={spec} value={stored} />
      </p>
    );
  }
  if (mode === "edit" && state.isChanged) {
    const isShort = spec.type.kind === "binary" || (state.startText?.length ?? 0) <= LONGEST_QUOTED;
    const isQuotable = isShort && !hasNestedForm(spec);
    return (
      <p className="truncate text-muted">
        <span className="font-medium text-accent-ink">Changed</span>
        {isQuotable && (
          <>
            {" from "}
            <FieldValue field={spec} value={stored} layout="line" />
          </>
        )}
      </p>
    );
  }
  if (!state.isMisfit) return null;
  return <p className="text-warning-ink">The stored value does not fit this field. It is kept unless you change it.</p>;
}
