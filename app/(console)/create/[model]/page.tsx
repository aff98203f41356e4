import type { Metadata } from "next";
import type { ReactElement } from "react";
import { runAction } from "@/app/server/run-action";
import { requireViewer } from "@/app/server/viewer";
import { CreateScreen } from "@/components/form/screens/create-screen";
import { failureIn, LoadFailure } from "@/components/form/screens/load-failure";
import { NoAccess } from "@/components/shell/no-access";
import { labelFor } from "@/lib/views/labels";

interface CreatePageProps {
  params: Promise<{ model: string }>;
}

export async function generateMetadata({ params }: CreatePageProps): Promise<Metadata> {
  return { title: `New record · ${labelFor((await params).model)}` };
}

export default async function CreatePage({ params }: CreatePageProps): Promise<ReactElement> {
  const viewer = await requireViewer();
  const model = decodeURIComponent((await params).model);
  const summary = viewer.models.find(({ name }) => name === model);
  if (summary?.permissions.create === "deny") {
    return <NoAccess message={summary.read_only_reason ?? `Your role may not create records in ${summary.label}.`} />;
  }
  const descriptionReply = await runAction("describeModel", JSON.stringify({ model }));
  const refusal = failureIn(descriptionReply);
  if (refusal) return <LoadFailure error={refusal} model={model} />;

  const [createViewReply, resultViewReply] = await Promise.all([
    runAction("describeView", JSON.stringify({ model, view: "create" })),
    runAction("describeView", JSON.stringify({ model, view: "create_result" })),
  ]);
  const failure = failureIn(createViewReply, resultViewReply);
  if (failure) return <LoadFailure error={failure} model={model} />;
  return (
    <CreateScreen
      email={viewer.email}
      descriptionReply={descriptionReply}
      createViewReply={createViewReply}
      resultViewReply={resultViewReply}
    />
  );
}
