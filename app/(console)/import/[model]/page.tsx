import type { Metadata } from "next";
import type { ReactElement } from "react";
import { runAction } from "@/app/server/run-action";
import { requireViewer } from "@/app/server/viewer";
import { unwrapAction } from "@/components/api/api-fetch";
import { failureIn, LoadFailure } from "@/components/form/screens/load-failure";
import { ImportScreen } from "@/components/import/import-screen";
import { NoAccess } from "@/components/shell/no-access";
import { labelFor } from "@/lib/views/labels";
import type { ModelDescription } from "@/lib/wire/models";

interface ImportPageProps {
  params: Promise<{ model: string }>;
}

export async function generateMetadata({ params }: ImportPageProps): Promise<Metadata> {
  return { title: `Import · ${labelFor((await params).model)}` };
}

export default async function ImportPage({ params }: ImportPageProps): Promise<ReactElement> {
  await requireViewer();
  const model = decodeURIComponent((await params).model);
  const reply = await runAction("describeModel", JSON.stringify({ model }));
  const refusal = failureIn(reply);
  if (refusal) return <LoadFailure error={refusal} model={model} />;
  const description = unwrapAction<ModelDescription>(reply);
  const { permissions, read_only_reason, label } = description;
  if (permissions.create === "deny" && permissions.update === "deny") {
    return <NoAccess message={read_only_reason ?? `Your role may not create or change records in ${label}.`} />;
  }
  return <ImportScreen key={model} model={description} />;
}
