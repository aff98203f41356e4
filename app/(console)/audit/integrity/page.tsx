import type { Metadata } from "next";
import type { ReactElement } from "react";
import { refusalOf } from "@/app/server/refusal";
import { runAction } from "@/app/server/run-action";
import { requireViewer } from "@/app/server/viewer";
import { IntegrityScreen } from "@/components/audit/integrity/integrity-screen";
import { NoAccess } from "@/components/shell/no-access";

export const metadata: Metadata = { title: "Audit integrity" };

export default async function AuditIntegrityPage(): Promise<ReactElement> {
  const viewer = await requireViewer();
  if (!viewer.sections.includes("audit")) return <NoAccess message={await refusalOf("verifyAudit")} />;
  return <IntegrityScreen action={runAction.bind(null, "verifyAudit")} />;
}
