import type { Metadata } from "next";
import type { ReactElement } from "react";
import { requireViewer } from "@/app/server/viewer";
import { Overview } from "@/components/overview/overview";

export const metadata: Metadata = { title: "Overview" };

export default async function OverviewPage(): Promise<ReactElement> {
  return <Overview viewer={await requireViewer()} />;
}
