import type { Metadata } from "next";
import type { ReactElement } from "react";
import { runAction } from "@/app/server/run-action";
import { requireViewer } from "@/app/server/viewer";
import { failureIn, LoadFailure } from "@/components/form/screens/load-failure";
import { RecordScreen } from "@/components/form/screens/record-screen";
import { labelFor } from "@/lib/views/labels";

interface RecordPageProps {
  params: Promise<{ model: string; key: string }>;
}

// Not the record's name, which would take a second audited read and stay in the browser's history.
export async function generateMetadata({ params }: RecordPageProps): Promise<Metadata> {
  return { title: `Record · ${labelFor((await params).model)}` };
}

export default async function RecordPage({ params }: RecordPageProps): Promise<ReactElement> {
  const [viewer, segments] = await Promise.all([requireViewer(), params]);
  const model = decodeURIComponent(segments.model);
  const key = decodeURIComponent(segments.key);
  const rowReply = await runAction("getRecord", JSON.stringify({ model, key, labels: true }));
  const refusal = failureIn(rowReply);
  if (refusal) return <LoadFailure error={refusal} model={model} />;

  const mayUpdate = viewer.models.find(({ name }) => name === model)?.permissions.update === "allow";
  const [descriptionReply, updateViewReply] = await Promise.all([
    runAction("describeModel", JSON.stringify({ model })),
    mayUpdate ? runAction("describeView", JSON.stringify({ model, view: "update" })) : undefined,
  ]);
  const failure = failureIn(descriptionReply, updateViewReply);
  if (failure) return <LoadFailure error={failure} model={model} />;
  return (
    <RecordScreen
      email={viewer.email}
      loadedAt={Date.now()}
      descriptionReply={descriptionReply}
      rowReply={rowReply}
      updateViewReply={updateViewReply}
    />
  );
}
