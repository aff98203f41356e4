"use client";

import type { ReactElement } from "react";
import type { FieldSpec } from "@/lib/views/field";
import { stringifyJson } from "@/lib/views/json-text";
import type { ModelDescription } from "@/lib/wire/models";
import type { RecordRow } from "@/lib/wire/records";
import { recordFields } from "./draft/form-field";
import { FieldList } from "./fields/field-list";
import { useDraftForm } from "./use-draft-form";

export interface RecordPreviewProps {
  description: ModelDescription;
  /** The update view. With none, this is the read-only record. */
  updateFields: FieldSpec[];
  row: RecordRow;
}

/** The real form with no way to save. Its controls and their checks work, and it makes no request. */
export function RecordPreview(props: RecordPreviewProps): ReactElement {
  // A form's fields and starting values are fixed for its life.
  return <PreviewForm key={stringifyJson(props)} {...props} />;
}

function PreviewForm({ description, updateFields, row }: RecordPreviewProps): ReactElement {
  const { fields, form, seen } = useDraftForm(() => recordFields(description.fields, updateFields), row.values);
  return (
    <form noValidate onSubmit={(event) => event.preventDefault()}>
      <FieldList fields={fields} form={form} seen={seen} row={row} canSearch={false} />
    </form>
  );
}
