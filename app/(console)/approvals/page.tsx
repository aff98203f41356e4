import type { Metadata } from "next";
import type { ReactElement } from "react";
import { APPROVAL_ACTIONS } from "@/app/server/approval-actions";
import { requireViewer } from "@/app/server/viewer";
import { ApprovalsScreen } from "@/components/approvals/approvals-screen";

export const metadata: Metadata = { title: "Approvals" };

// Open to every role: the section is the right to decide, and anyone may see their own requests.
export default async function ApprovalsPage(): Promise<ReactElement> {
  const { sections } = await requireViewer();
  return <ApprovalsScreen mayDecide={sections.includes("approvals")} actions={APPROVAL_ACTIONS} />;
}
