"use client";

import type { ReactElement } from "react";
import type { FieldSpec } from "@/lib/views/field";
import { stringifyJson } from "@/lib/views/json-text";
import type { ModelDescription } from "@/lib/wire/models";
import type { RecordRow } from "@/lib/wire/records";
import { createFields, type FormField, recordFields } from "./draft/form-field";
import { FieldList } from "./fields/field-list";
import { useDraftForm } from "./use-draft-form";

export interface RecordPreviewProps {
  description: ModelDescription;
  /** The update view. With none, this is the read-only record. */
  updateFields: FieldSpec[];
  row: RecordRow;
  /** Keeps the links of references within the preview. */
  recordHref(model: string, key: string): string;
}

interface PreviewFormProps extends Partial<Pick<RecordPreviewProps, "row" | "recordHref">> {
  shape: FormField[];
}

/** The real form with no way to save. Its controls and their checks work, and it makes no request. */
export function RecordPreview(props: RecordPreviewProps): ReactElement {
  const { description, updateFields, row, recordHref } = props;
  // A form's fields and starting values are fixed for its life.
  const key = stringifyJson([description, updateFields, row]);
  return (
    <PreviewForm key={key} shape={recordFields(description.fields, updateFields)} row={row} recordHref={recordHref} />
  );
}

/** The same for a new record. */
export function CreatePreview({ fields }: { fields: FieldSpec[] }): ReactElement {
  return <PreviewForm key={stringifyJson(fields)} shape={createFields(fields)} />;
}

function PreviewForm({ shape, row, recordHref }: PreviewFormProps): ReactElement {
  const { fields, form, seen } = useDraftForm(() => shape, row?.values ?? {});
  return (
    <form noValidate onSubmit={(event) => event.preventDefault()}>
      <FieldList fields={fields} form={form} seen={seen} row={row} canSearch={false} recordHref={recordHref} />
    </form>
  );
}
