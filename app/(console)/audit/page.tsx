import type { Metadata } from "next";
import type { ReactElement } from "react";
import { refusalOf } from "@/app/server/refusal";
import { runAction } from "@/app/server/run-action";
import { requireViewer } from "@/app/server/viewer";
import { AuditScreen } from "@/components/audit/audit-screen";
import { NoAccess } from "@/components/shell/no-access";

export const metadata: Metadata = { title: "Audit log" };

export default async function AuditPage(): Promise<ReactElement> {
  const viewer = await requireViewer();
  if (!viewer.sections.includes("audit")) return <NoAccess message={await refusalOf("queryAudit")} />;
  return (
    <AuditScreen
      viewer={viewer}
      listAction={runAction.bind(null, "queryAudit")}
      recordAction={runAction.bind(null, "getAuditRecord")}
    />
  );
}
