import type { Metadata } from "next";
import type { ReactElement } from "react";
import { refusalOf } from "@/app/server/refusal";
import { runAction } from "@/app/server/run-action";
import { requireViewer } from "@/app/server/viewer";
import { OverviewScreen } from "@/components/audit/overview/overview-screen";
import { NoAccess } from "@/components/shell/no-access";

export const metadata: Metadata = { title: "Audit overview" };

export default async function AuditOverviewPage(): Promise<ReactElement> {
  const viewer = await requireViewer();
  if (!viewer.sections.includes("audit")) return <NoAccess message={await refusalOf("auditMetrics")} />;
  return <OverviewScreen viewer={viewer} action={runAction.bind(null, "auditMetrics")} />;
}
