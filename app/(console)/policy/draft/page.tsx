import type { Metadata } from "next";
import type { ReactElement } from "react";
import { refusalOf } from "@/app/server/refusal";
import { runAction } from "@/app/server/run-action";
import { requireViewer } from "@/app/server/viewer";
import { DraftScreen } from "@/components/policy/draft/draft-screen";
import { FaultBanner } from "@/components/policy/history/fault-banner";
import { VersionsBanner } from "@/components/policy/instances/versions-banner";
import { NoAccess } from "@/components/shell/no-access";

export const metadata: Metadata = { title: "Policy draft" };

export default async function PolicyDraftPage(): Promise<ReactElement> {
  const viewer = await requireViewer();
  if (!viewer.sections.includes("policy")) return <NoAccess message={await refusalOf("getDraftBase")} />;
  const actions = {
    base: runAction.bind(null, "getDraftBase"),
    check: runAction.bind(null, "checkDraft"),
    countRows: runAction.bind(null, "countDraftRows"),
    preview: runAction.bind(null, "previewDraft"),
  };
  return (
    <>
      <VersionsBanner isShown={viewer.policies_differ} />
      <FaultBanner viewer={viewer} />
      <DraftScreen viewer={viewer} actions={actions} />
    </>
  );
}
