import type { Metadata } from "next";
import type { ReactElement } from "react";
import { refusalOf } from "@/app/server/refusal";
import { runAction } from "@/app/server/run-action";
import { requireViewer } from "@/app/server/viewer";
import { PreviewScreen } from "@/components/preview/preview-screen";
import { NoAccess } from "@/components/shell/no-access";

export const metadata: Metadata = { title: "Role preview" };

export default async function PreviewPage(): Promise<ReactElement> {
  const viewer = await requireViewer();
  if (!viewer.sections.includes("preview") || viewer.view_as)
    return <NoAccess message={await refusalOf("showPreview")} />;
  const actions = {
    show: runAction.bind(null, "showPreview"),
    compare: runAction.bind(null, "compareOnRecord"),
    choose: runAction.bind(null, "choosePreview"),
  };
  return <PreviewScreen viewer={viewer} actions={actions} />;
}
