"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { type ReactElement, useMemo, useState } from "react";
import { apiFetch, unwrapAction } from "@/components/api/api-fetch";
import { apiPaths, pagePaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { toast } from "@/components/ui/toast";
import type { FieldSpec } from "@/lib/views/field";
import type { ViewJsonSchema } from "@/lib/views/view-json-schema";
import { type Approval, type ApprovalReply, isApprovalReply } from "@/lib/wire/approvals";
import type { ModelDescription } from "@/lib/wire/models";
import type { RecordRow } from "@/lib/wire/records";
import { dataOf } from "../draft/changes";
import { createFields } from "../draft/form-field";
import { RecordForm } from "../record-form";
import { useSave } from "../save/use-save";
import { useDraftForm } from "../use-draft-form";
import { CreatedRecord } from "./created-record";
import { RequestedRecord } from "./requested-record";

export interface CreateScreenProps {
  email: string;
  descriptionReply: string;
  createViewReply: string;
  /** Loaded beforehand: once the record exists, no failure may stand between the operator and a value shown once. */
  resultViewReply: string;
}

export function CreateScreen(props: CreateScreenProps): ReactElement {
  const { email, descriptionReply, createViewReply, resultViewReply } = props;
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
  const draft = useDraftForm(() => createFields(fieldsIn(createViewReply)), {});
  const listPath = pagePaths.list(description.name);
  const pathOf = ({ key }: RecordRow): string => (key === null ? listPath : pagePaths.record(description.name, key));

  const save = useSave({
    draft,
    purpose: "create",
    requireReason: description.require_reason,
    needsApproval,
    async send({ changes }, reason) {
      const body = { data: dataOf(changes), reason };
      const row = await apiFetch<RecordRow | ApprovalReply>(apiPaths.records(description.name), {
        method: "POST",
        body,
      });
      if (isApprovalReply(row)) return setRequest(row.approval);
      setCreated(row);
      void client.invalidateQueries({ queryKey: queryKeys.allRecords(), refetchType: "none" });
      if (shownOnce.length > 0) return;
      toast("Record created");
      router.replace(pathOf(row));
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
        title={created ? "Record created" : "New record"}
        breadcrumbs={breadcrumbs}
        description={needsApproval && !created && "A new record needs approval: this form sends a request."}
      />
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
