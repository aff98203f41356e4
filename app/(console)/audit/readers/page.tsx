import type { Metadata } from "next";
import type { ReactElement } from "react";
import { refusalOf } from "@/app/server/refusal";
import { runAction } from "@/app/server/run-action";
import { requireViewer } from "@/app/server/viewer";
import { ReadersScreen } from "@/components/audit/readers/readers-screen";
import { NoAccess } from "@/components/shell/no-access";

export const metadata: Metadata = { title: "Who saw this record" };

export default async function ReadersPage(): Promise<ReactElement> {
  const viewer = await requireViewer();
  if (!viewer.sections.includes("audit")) return <NoAccess message={await refusalOf("recordReaders")} />;
  return <ReadersScreen viewer={viewer} action={runAction.bind(null, "recordReaders")} />;
}
