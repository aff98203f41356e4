import type { Metadata } from "next";
import type { ReactElement } from "react";
import { refusalOf } from "@/app/server/refusal";
import { runAction } from "@/app/server/run-action";
import { requireViewer } from "@/app/server/viewer";
import { FaultBanner } from "@/components/policy/history/fault-banner";
import { VersionsBanner } from "@/components/policy/instances/versions-banner";
import { PolicyScreen } from "@/components/policy/policy-screen";
import { NoAccess } from "@/components/shell/no-access";

export const metadata: Metadata = { title: "Policy" };

export default async function PolicyPage(): Promise<ReactElement> {
  const viewer = await requireViewer();
  if (!viewer.sections.includes("policy")) return <NoAccess message={await refusalOf("describePolicy")} />;
  const actions = {
    describe: runAction.bind(null, "describePolicy"),
    search: runAction.bind(null, "searchPolicy"),
    roleView: runAction.bind(null, "describeRoleView"),
    unnamed: runAction.bind(null, "listUnnamedColumns"),
  };
  return (
    <>
      <VersionsBanner isShown={viewer.policies_differ} />
      <FaultBanner viewer={viewer} />
      <PolicyScreen viewer={viewer} actions={actions} />
    </>
  );
}
