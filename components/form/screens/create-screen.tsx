"use client";

import { useQueryClient } from "@tanstack/react-query";
import { CopyPlus } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactElement, useMemo, useState } from "react";
import { apiFetch, unwrapAction } from "@/components/api/api-fetch";
import { apiPaths, pagePaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import { restoreData, withoutKey } from "@/components/history/restore-data";
import { RestoreNotice } from "@/components/history/restore-notice";
import { Banner } from "@/components/ui/banner";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { toast } from "@/components/ui/toast";
import type { FieldSpec } from "@/lib/views/field";
import type { ViewJsonSchema } from "@/lib/views/view-json-schema";
import { type Approval, type ApprovalReply, isApprovalReply } from "@/lib/wire/approvals";
import type { ModelDescription } from "@/lib/wire/models";
import type { RecordRow } from "@/lib/wire/records";
import type { RestoreOffer } from "@/lib/wire/restore";
import { dataOf } from "../draft/changes";
import { createFields } from "../draft/form-field";
import { RecordForm } from "../record-form";
import { useSave } from "../save/use-save";
import { useDraftForm } from "../use-draft-form";
import { CreatedRecord } from "./created-record";
import { RequestedRecord } from "./requested-record";
import { copiedValues, linkedValues, returnPath } from "./starting-values";

export interface CreateScreenProps {
  email: string;
  descriptionReply: string;
  createViewReply: string;
  /** Loaded beforehand: once the record exists, no failure may stand between the operator and a value shown once. */
  resultViewReply: string;
  /** Set when the form brings a deleted record back. */
  offerReply?: string;
  /** The record that the form duplicates. */
  originalReply?: string;
  /** A reference to start with, as JSON, and the record's page to return to. Both come from the address. */
  link?: string;
  back?: string;
}

export function CreateScreen(props: CreateScreenProps): ReactElement {
  const { email, descriptionReply, createViewReply, resultViewReply, offerReply, originalReply, link } = props;
  const back = returnPath(props.back);
  const original = useMemo(() => (originalReply ? unwrapAction<RecordRow>(originalReply) : undefined), [originalReply]);
  const offer = useMemo(() => (offerReply ? unwrapAction<RestoreOffer>(offerReply) : undefined), [offerReply]);
  const description = useMemo(() => unwrapAction<ModelDescription>(descriptionReply), [descriptionReply]);
  const shownOnce = useMemo(
    () => fieldsIn(resultViewReply).filter(({ name }) => !description.fields.some((field) => field.name === name)),
    [resultViewReply, description],
  );
  const client = useQueryClient();
  const router = useRouter();
  const [created, setCreated] = useState<RecordRow>();
  const [request, setRequest] = useState<Approval>();
  const needsApproval = description.permissions.create === "require_approval";
  const keepsKey = offer?.plan?.needs_new_key === false;
  const isEntered = (spec: FieldSpec): boolean => !offer?.plan?.is_soft && (!keepsKey || !spec.primary_key);
  const oldValues = useMemo(
    () => offer?.plan && withoutKey(offer.plan.values, description.fields),
    [offer, description],
  );
  const draft = useDraftForm(
    () => createFields(fieldsIn(createViewReply).filter(isEntered)),
    {},
    oldValues ??
      (original ? copiedValues(original, description.fields) : linkedValues(link ?? "{}", description.fields)),
  );
  const listPath = pagePaths.list(description.name);
  const pathOf = ({ key }: RecordRow): string => (key === null ? listPath : pagePaths.record(description.name, key));

  const doneTitle = offer ? "Record restored" : "Record created";

  const save = useSave({
    draft,
    purpose: "create",
    requireReason: description.require_reason,
    needsApproval,
    isRestore: offer !== undefined,
    async send({ changes }, reason) {
      const body =
        keepsKey && oldValues
          ? { data: restoreData(draft.fields, changes, oldValues), reason, restores: offer?.id }
          : { data: dataOf(changes), reason };
      const row = await apiFetch<RecordRow | ApprovalReply>(apiPaths.records(description.name), {
        method: "POST",
        body,
      });
      if (isApprovalReply(row)) return setRequest(row.approval);
      setCreated(row);
      void client.invalidateQueries({ queryKey: queryKeys.allRecords(), refetchType: "none" });
      if (shownOnce.length > 0) return;
      toast(doneTitle);
      router.replace(back ?? pathOf(row));
    },
  });

  const breadcrumbs = [{ label: description.label, href: listPath }];
  if (request) {
    return (
      <Page width="narrow">
        <PageHeader title="Sent for approval" breadcrumbs={breadcrumbs} />
        <RequestedRecord request={request} />
      </Page>
    );
  }
  return (
    <Page width="narrow">
      <PageHeader
        title={created ? doneTitle : offer ? "Restore record" : original ? "Duplicate record" : "New record"}
        breadcrumbs={breadcrumbs}
        description={needsApproval && !created && "A new record needs approval: this form sends a request."}
      />
      {offer && !created && <RestoreNotice offer={offer} loadFields={description.fields} formFields={draft.fields} />}
      {original && !created && (
        <Banner icon={CopyPlus} title={`A copy of “${original.label || original.key}”`}>
          Its key, its related records and any value that you don't see in clear are not copied.
        </Banner>
      )}
      {created ? (
        <CreatedRecord shownOnce={shownOnce} values={created.values} recordPath={pathOf(created)} />
      ) : (
        <RecordForm draft={draft} save={save} email={email} />
      )}
    </Page>
  );
}

function fieldsIn(viewReply: string): FieldSpec[] {
  return unwrapAction<ViewJsonSchema>(viewReply)["x-louver-fields"];
}
