"use client";

import { CopyPlus, Lock } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactElement, useMemo } from "react";
import { unwrapAction } from "@/components/api/api-fetch";
import { pagePaths } from "@/components/api/paths";
import { RecordRequests, type RecordRequestsProps } from "@/components/approvals/record-requests";
import { HistorySection } from "@/components/history/history-section";
import { chosenView } from "@/components/records/chosen-view";
import { formUnderView } from "@/components/records/record-view";
import { RelatedRows } from "@/components/records/related-rows";
import { useShowView } from "@/components/records/use-show-view";
import { ViewMenu } from "@/components/records/view-menu";
import { RevealProvider } from "@/components/reveal/reveal-provider";
import { useIsViewingAs } from "@/components/shell/view-as-context";
import { RecordTools } from "@/components/tools/record-tools";
import { Badge } from "@/components/ui/badge";
import { Banner } from "@/components/ui/banner";
import { ButtonLink } from "@/components/ui/button";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import type { ViewJsonSchema } from "@/lib/views/view-json-schema";
import type { ModelDescription } from "@/lib/wire/models";
import { recordQuery } from "@/lib/wire/record-view";
import type { RecordRow } from "@/lib/wire/records";
import type { ToolSummary } from "@/lib/wire/viewer";
import { countChanged } from "../draft/changes";
import { FieldList } from "../fields/field-list";
import { RecordForm } from "../record-form";
import { ConflictDialog } from "../save/conflict-dialog";
import { DeleteRecord } from "./delete-record";
import { useRecordEditor } from "./use-record-editor";

const RelatedTabs = dynamic(async () => (await import("@/components/related/related-tabs")).RelatedTabs, {
  ssr: false,
});

/** The replies are a server action's JSON text, which keeps every digit on its way to the browser. */
export interface RecordScreenProps {
  email: string;
  /** The role has the audit section. */
  canAudit: boolean;
  /** Those of this model that the role is offered. */
  tools: ToolSummary[];
  loadedAt: number;
  /** The view in the address, or "" for the role's default. */
  askedView: string;
  descriptionReply: string;
  rowReply: string;
  /** Absent when the role may not update the model. */
  updateViewReply: string | undefined;
  /** Absent when nothing on the model needs approval. */
  requests: RecordRequestsProps | undefined;
}

export function RecordScreen(props: RecordScreenProps): ReactElement {
  const { email, loadedAt, askedView, descriptionReply, rowReply, updateViewReply } = props;
  const description = useMemo(() => unwrapAction<ModelDescription>(descriptionReply), [descriptionReply]);
  const first = useMemo(() => unwrapAction<RecordRow>(rowReply), [rowReply]);
  const updateFields = useMemo(
    () => (updateViewReply ? unwrapAction<ViewJsonSchema>(updateViewReply)["x-louver-fields"] : []),
    [updateViewReply],
  );
  const recordKey = first.key ?? "";
  const view = chosenView(description, "detail", askedView);
  const form = formUnderView(description, updateFields, view);
  const query = recordQuery(description, view);
  const editor = useRecordEditor(
    { description: form.description, recordKey, query, row: first, loadedAt },
    form.updateFields,
  );
  const { draft, record } = editor;
  const showView = useShowView();
  const mayDuplicate = !useIsViewingAs() && description.permissions.create !== "deny";
  const title = record.row.label || recordKey;
  const isEditable = draft.fields.some((field) => field.mode !== "read");
  const whyReadOnly =
    updateFields.length > 0
      ? "This view holds no field that your role can change. Choose another to edit the record."
      : "Your role can view this record but not change it.";

  return (
    <Page width="narrow">
      <PageHeader
        title={title}
        breadcrumbs={[{ label: description.label, href: pagePaths.list(description.name) }]}
        badges={
          !isEditable && (
            <Badge>
              <Lock />
              Read-only
            </Badge>
          )
        }
        description={
          isEditable
            ? editor.save.needsApproval && "A change needs approval: this form sends a request."
            : (description.read_only_reason ?? whyReadOnly)
        }
        actions={
          <>
            <ViewMenu description={description} use="detail" asked={askedView} onChange={showView} />
            <RecordTools
              tools={props.tools}
              record={{ key: recordKey, title }}
              operator={{ email, canAudit: props.canAudit }}
              hasEdits={() => countChanged(draft.fields, draft.form.getValues(), draft.seen) > 0}
              onChanged={record.reload}
            />
            {mayDuplicate && (
              <ButtonLink href={pagePaths.duplicate(description.name, recordKey)}>
                <CopyPlus className="size-3.5 text-muted" />
                Duplicate
              </ButtonLink>
            )}
            {description.permissions.delete !== "deny" && (
              <DeleteRecord description={description} recordKey={recordKey} title={title} email={email} />
            )}
          </>
        }
      />
      {record.error?.code === "NOT_FOUND" && (
        <Banner tone="warning" role="alert" title="This record is no longer there">
          It was deleted, or moved out of your role's reach, after you opened it. You see it as it was.
        </Banner>
      )}
      {props.requests && <RecordRequests {...props.requests} />}
      <RevealProvider model={description.name} recordKey={recordKey} email={email}>
        {isEditable ? (
          <RecordForm draft={draft} save={editor.save} row={record.row} email={email} />
        ) : (
          <FieldList fields={draft.fields} form={draft.form} seen={draft.seen} row={record.row} canSearch={false} />
        )}
      </RevealProvider>
      <RelatedRows view={view} row={record.row} />
      {description.relations.some(({ kind }) => kind === "to_many") && (
        <RelatedTabs description={description} row={record.row} view={askedView} />
      )}
      <HistorySection
        model={description.name}
        recordKey={recordKey}
        version={record.version}
        canAudit={props.canAudit}
        draft={isEditable ? draft : undefined}
      />
      {editor.conflicts.length > 0 && (
        <ConflictDialog
          conflicts={editor.conflicts}
          needsApproval={editor.save.needsApproval}
          onResolve={editor.resolveConflicts}
          onClose={editor.closeConflicts}
        />
      )}
    </Page>
  );
}
