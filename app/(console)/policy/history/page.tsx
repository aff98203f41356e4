import type { Metadata } from "next";
import type { ReactElement } from "react";
import { refusalOf } from "@/app/server/refusal";
import { runAction } from "@/app/server/run-action";
import { requireViewer } from "@/app/server/viewer";
import { FaultBanner } from "@/components/policy/history/fault-banner";
import { HistoryScreen } from "@/components/policy/history/history-screen";
import { VersionsBanner } from "@/components/policy/instances/versions-banner";
import { NoAccess } from "@/components/shell/no-access";

export const metadata: Metadata = { title: "Policy history" };

export default async function PolicyHistoryPage(): Promise<ReactElement> {
  const viewer = await requireViewer();
  if (!viewer.sections.includes("policy")) return <NoAccess message={await refusalOf("policyHistory")} />;
  return (
    <>
      <VersionsBanner isShown={viewer.policies_differ} />
      <FaultBanner viewer={viewer} />
      <HistoryScreen action={runAction.bind(null, "policyHistory")} />
    </>
  );
}
