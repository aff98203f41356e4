import type { Metadata } from "next";
import type { ReactElement } from "react";
import { requireViewer } from "@/app/server/viewer";
import { ToolList } from "@/components/tools/tool-list";

export const metadata: Metadata = { title: "Tools" };

export default async function ToolsPage(): Promise<ReactElement> {
  const { tools = [], models } = await requireViewer();
  return <ToolList tools={tools} models={models} />;
}
