import type { Metadata } from "next";
import type { ReactElement } from "react";
import { refusalOf } from "@/app/server/refusal";
import { runAction } from "@/app/server/run-action";
import { requireViewer } from "@/app/server/viewer";
import { FaultBanner } from "@/components/policy/history/fault-banner";
import { InstancesScreen } from "@/components/policy/instances/instances-screen";
import { NoAccess } from "@/components/shell/no-access";

export const metadata: Metadata = { title: "Instances" };

export default async function PolicyInstancesPage(): Promise<ReactElement> {
  const viewer = await requireViewer();
  if (!viewer.sections.includes("policy")) return <NoAccess message={await refusalOf("listInstances")} />;
  return (
    <>
      <FaultBanner viewer={viewer} />
      <InstancesScreen action={runAction.bind(null, "listInstances")} />
    </>
  );
}
