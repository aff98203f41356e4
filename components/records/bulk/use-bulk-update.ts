import { useState } from "react";
import { flushSync } from "react-dom";
import { useWatch } from "react-hook-form";
import { type Change, countChanged } from "@/components/form/draft/changes";
import type { FormField } from "@/components/form/draft/form-field";
import { placeError } from "@/components/form/save/place-error";
import { type DraftForm, useDraftForm } from "@/components/form/use-draft-form";
import { useLeaveGuard } from "@/components/shell/leave-guard";
import type { FieldSpec } from "@/lib/views/field";
import { namesEditedWith } from "../edit/use-update-fields";
import { bulkData, bulkFields } from "./bulk-fields";
import { type BulkDialogProps, type BulkWrite, useBulkWrite } from "./use-bulk-write";

export interface BulkUpdate {
  draft: DraftForm;
  bulk: BulkWrite;
  /** The fields that the operator added, in that order. */
  shown: FormField[];
  isDirty: boolean;
  /** The changes awaiting confirmation, in the second step. */
  reviewed: Change[] | undefined;
  add(field: FormField): void;
  back(): void;
  /** Takes the next step: to the confirmation, or from it to the write. */
  submit(): Promise<void>;
}

export function useBulkUpdate(props: BulkDialogProps, updateFields: FieldSpec[]): BulkUpdate {
  const bulk = useBulkWrite("update", props);
  const draft = useDraftForm(() => bulkFields(updateFields), {});
  const { fields, form } = draft;
  const [shown, setShown] = useState<FormField[]>([]);
  const [reviewed, setReviewed] = useState<Change[]>();
  const isDirty = countChanged(fields, useWatch({ control: form.control }), draft.seen) > 0;
  useLeaveGuard(isDirty);

  async function review(): Promise<void> {
    const changes = (await draft.actions.validate())?.changes;
    if (!changes?.length) return;
    bulk.dismissFailure();
    setReviewed(changes);
  }

  async function confirm(changes: Change[]): Promise<void> {
    const error = await bulk.confirm(bulkData(changes));
    const faults = error ? placeError(error, shown).byField : [];
    const [first] = faults;
    if (!first) return;
    flushSync(() => setReviewed(undefined));
    for (const fault of faults) form.setError(fault.field.id, fault.error);
    form.setFocus(first.field.id);
  }

  return {
    draft,
    bulk,
    shown,
    isDirty,
    reviewed,
    add({ spec }) {
      const names = namesEditedWith(spec);
      setShown([...new Set([...shown, ...fields.filter((field) => names.includes(field.spec.name))])]);
    },
    back: () => setReviewed(undefined),
    submit: () => (reviewed ? confirm(reviewed) : review()),
  };
}
