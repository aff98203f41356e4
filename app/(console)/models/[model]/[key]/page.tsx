import type { Metadata } from "next";
import type { ReactElement } from "react";
import { APPROVAL_ACTIONS } from "@/app/server/approval-actions";
import { runAction } from "@/app/server/run-action";
import { requireViewer } from "@/app/server/viewer";
import { unwrapAction } from "@/components/api/api-fetch";
import { failureIn, LoadFailure } from "@/components/form/screens/load-failure";
import { RecordScreen } from "@/components/form/screens/record-screen";
import { DeletedRecord } from "@/components/history/deleted-record";
import { chosenView } from "@/components/records/chosen-view";
import { labelFor } from "@/lib/views/labels";
import type { ApprovalQuery } from "@/lib/wire/approvals";
import type { ModelDescription } from "@/lib/wire/models";
import { recordQuery } from "@/lib/wire/record-view";
import type { RestoreOffer } from "@/lib/wire/restore";

interface RecordPageProps {
  params: Promise<{ model: string; key: string }>;
  searchParams: Promise<{ view?: string | string[] }>;
}

// Not the record's name, which would take a second audited read and stay in the browser's history.
export async function generateMetadata({ params }: RecordPageProps): Promise<Metadata> {
  return { title: `Record · ${labelFor((await params).model)}` };
}

export default async function RecordPage({ params, searchParams }: RecordPageProps): Promise<ReactElement> {
  const [viewer, segments, { view = "" }] = await Promise.all([requireViewer(), params, searchParams]);
  const model = decodeURIComponent(segments.model);
  const key = decodeURIComponent(segments.key);
  const askedView = String(view);
  const descriptionReply = await runAction("describeModel", JSON.stringify({ model }));
  const refusal = failureIn(descriptionReply);
  if (refusal) {
    // The read is refused too, and its audit record says which record was asked for.
    const readRefusal = failureIn(await runAction("getRecord", JSON.stringify({ model, key })));
    return <LoadFailure error={readRefusal ?? refusal} model={model} />;
  }

  const description = unwrapAction<ModelDescription>(descriptionReply);
  const query = recordQuery(description, chosenView(description, "detail", askedView));
  const mayUpdate = description.permissions.update !== "deny";
  const pending: ApprovalQuery = { model, key, status: "pending" };
  const [rowReply, updateViewReply, pendingReply] = await Promise.all([
    runAction("getRecord", JSON.stringify({ model, key, ...query })),
    mayUpdate ? runAction("describeView", JSON.stringify({ model, view: "update" })) : undefined,
    // Asking is audited, so it is done only where there can be an answer.
    description.takes_requests && APPROVAL_ACTIONS.list(JSON.stringify(pending)),
  ]);
  const failure = failureIn(rowReply, updateViewReply);
  const canAudit = viewer.sections.includes("audit");
  if (failure?.code === "NOT_FOUND") {
    const offerReply = await runAction("describeRestore", JSON.stringify({ model, key }));
    if (!failureIn(offerReply))
      return <DeletedRecord model={description} offer={unwrapAction<RestoreOffer>(offerReply)} canAudit={canAudit} />;
  }
  if (failure) return <LoadFailure error={failure} model={model} />;
  const loadedAt = Date.now();
  return (
    <RecordScreen
      key={askedView}
      askedView={askedView}
      email={viewer.email}
      canAudit={canAudit}
      tools={viewer.tools?.filter((tool) => tool.model === description.name) ?? []}
      loadedAt={loadedAt}
      descriptionReply={descriptionReply}
      rowReply={rowReply}
      updateViewReply={updateViewReply}
      requests={
        pendingReply === undefined
          ? undefined
          : { loaded: { query: pending, reply: pendingReply, loadedAt }, actions: APPROVAL_ACTIONS }
      }
    />
  );
}
