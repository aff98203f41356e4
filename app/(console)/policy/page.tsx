import type { Metadata } from "next";
import type { ReactElement } from "react";
import { refusalOf } from "@/app/server/refusal";
import { runAction } from "@/app/server/run-action";
import { requireViewer } from "@/app/server/viewer";
import { PolicyScreen } from "@/components/policy/policy-screen";
import { NoAccess } from "@/components/shell/no-access";

export const metadata: Metadata = { title: "Policy" };

export default async function PolicyPage(): Promise<ReactElement> {
  const viewer = await requireViewer();
  if (!viewer.sections.includes("policy")) return <NoAccess message={await refusalOf("describePolicy")} />;
  return <PolicyScreen viewer={viewer} action={runAction.bind(null, "describePolicy")} />;
}
