import type { Metadata } from "next";
import type { ReactElement } from "react";
import { runAction } from "@/app/server/run-action";
import { requireViewer } from "@/app/server/viewer";
import { unwrapAction } from "@/components/api/api-fetch";
import { CreateScreen } from "@/components/form/screens/create-screen";
import { failureIn, LoadFailure } from "@/components/form/screens/load-failure";
import { DeletedRecord } from "@/components/history/deleted-record";
import { NoAccess } from "@/components/shell/no-access";
import { labelFor } from "@/lib/views/labels";
import type { ModelDescription } from "@/lib/wire/models";
import type { RestoreOffer } from "@/lib/wire/restore";

interface CreatePageProps {
  params: Promise<{ model: string }>;
  /** `restore` is a deleted record's key, and `deletion` the id of the delete's audit record. `duplicate` is a record's key. */
  searchParams: Promise<Partial<Record<"restore" | "deletion" | "duplicate" | "link" | "back", string | string[]>>>;
}

export async function generateMetadata({ params, searchParams }: CreatePageProps): Promise<Metadata> {
  const task = (await searchParams).restore === undefined ? "New record" : "Restore record";
  return { title: `${task} · ${labelFor((await params).model)}` };
}

export default async function CreatePage({ params, searchParams }: CreatePageProps): Promise<ReactElement> {
  const viewer = await requireViewer();
  const model = decodeURIComponent((await params).model);
  const summary = viewer.models.find(({ name }) => name === model);
  if (summary?.permissions.create === "deny") {
    return <NoAccess message={summary.read_only_reason ?? `Your role may not create records in ${summary.label}.`} />;
  }
  const descriptionReply = await runAction("describeModel", JSON.stringify({ model }));
  const refusal = failureIn(descriptionReply);
  if (refusal) return <LoadFailure error={refusal} model={model} />;

  const { restore: key, deletion, duplicate, link, back } = await searchParams;
  const [createViewReply, resultViewReply, offerReply, originalReply] = await Promise.all([
    runAction("describeView", JSON.stringify({ model, view: "create" })),
    runAction("describeView", JSON.stringify({ model, view: "create_result" })),
    key === undefined ? undefined : runAction("describeRestore", JSON.stringify({ model, key, deletion })),
    duplicate === undefined
      ? undefined
      : runAction("getRecord", JSON.stringify({ model, key: duplicate, view: "load", labels: true })),
  ]);
  const failure = failureIn(createViewReply, resultViewReply, offerReply, originalReply);
  if (failure) return <LoadFailure error={failure} model={model} />;
  const offer = offerReply === undefined ? undefined : unwrapAction<RestoreOffer>(offerReply);
  if (offer && !offer.plan) {
    const description = unwrapAction<ModelDescription>(descriptionReply);
    return <DeletedRecord model={description} offer={offer} canAudit={viewer.sections.includes("audit")} />;
  }
  return (
    <CreateScreen
      key={String([offer?.id, duplicate, link])}
      originalReply={originalReply}
      link={link?.toString()}
      back={back?.toString()}
      offerReply={offerReply}
      email={viewer.email}
      descriptionReply={descriptionReply}
      createViewReply={createViewReply}
      resultViewReply={resultViewReply}
    />
  );
}
