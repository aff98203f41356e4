import { useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths, pagePaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import { useRequestSent } from "@/components/approvals/use-request-sent";
import { toast } from "@/components/ui/toast";
import type { FieldSpec } from "@/lib/views/field";
import { isJsonObject } from "@/lib/views/json";
import { type ApprovalReply, isApprovalReply } from "@/lib/wire/approvals";
import type { RecordRow } from "@/lib/wire/records";
import { patchBody } from "../draft/changes";
import { type Conflict, conflictsOf } from "../draft/conflicts";
import { recordFields } from "../draft/form-field";
import type { Choices } from "../save/conflict-dialog";
import { type Save, useSave } from "../save/use-save";
import { type DraftForm, useDraftForm } from "../use-draft-form";
import { type LiveRecord, type LoadedRecord, useRecord } from "./use-record";

export interface RecordEditor {
  record: LiveRecord;
  draft: DraftForm;
  save: Save;
  /** Empty unless the last save met someone else's change. */
  conflicts: Conflict[];
  resolveConflicts(choices: Choices): void;
  closeConflicts(): void;
}

/**
 * `onSent` is for a form that is not on the record's own page. It follows a save or a request, with the record's key,
 * and takes the place of moving to a changed key's page.
 */
export function useRecordEditor(
  loaded: LoadedRecord,
  updateFields: FieldSpec[],
  onSent?: (key: string) => void,
): RecordEditor {
  const { description, recordKey } = loaded;
  const client = useQueryClient();
  const router = useRouter();
  const announceRequest = useRequestSent();
  const record = useRecord(loaded);
  const draft = useDraftForm(() => recordFields(description.fields, updateFields), record.row.values);
  const [conflicts, setConflicts] = useState<Conflict[]>([]);
  const { actions } = draft;
  useEffect(() => actions.refresh(record.row.values), [actions, record.row.values]);

  const save = useSave({
    draft,
    purpose: "update",
    requireReason: description.require_reason,
    needsApproval: description.permissions.update === "require_approval",
    async send(submission, reason) {
      const body = { ...patchBody(submission.changes), reason };
      const saved = await apiFetch<RecordRow | ApprovalReply>(apiPaths.record(description.name, recordKey), {
        method: "PATCH",
        body,
      });
      // The reply decides, not the permission: the policy may have changed since the page loaded.
      if (isApprovalReply(saved)) {
        actions.settle(submission, record.row.values);
        announceRequest(saved.approval);
        return onSent?.(recordKey);
      }
      await record.accept(saved.values);
      actions.settle(submission, saved.values);
      toast("Changes saved");
      void client.invalidateQueries({ queryKey: queryKeys.allRecords(), refetchType: "none" });
      const isRenamed = submission.changes.some(({ field }) => description.label_fields.includes(field.spec.name));
      const isRelinked = submission.changes.some(
        ({ field: { spec } }) => spec.reference && Object.hasOwn(record.row.values, spec.reference.relation),
      );
      const key = saved.key ?? recordKey;
      if (key === recordKey && (isRenamed || isRelinked)) record.reload();
      if (onSent) onSent(key);
      else if (key !== recordKey) router.replace(pagePaths.record(description.name, key));
    },
    intercept({ code, details: { current } }, { changes }) {
      const found = code === "CONFLICT" && isJsonObject(current) ? conflictsOf(changes, current) : [];
      setConflicts(found);
      if (code === "CONFLICT") record.reload();
      return found.length > 0;
    },
  });

  return {
    record,
    draft,
    save,
    conflicts,
    resolveConflicts(choices) {
      for (const [conflict, side] of choices) actions.resolve(conflict, side);
      setConflicts([]);
      void save.submit();
    },
    closeConflicts: () => setConflicts([]),
  };
}
