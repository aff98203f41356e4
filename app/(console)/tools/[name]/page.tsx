import type { Metadata } from "next";
import type { ReactElement } from "react";
import { requireViewer } from "@/app/server/viewer";
import { NoAccess } from "@/components/shell/no-access";
import { ToolScreen } from "@/components/tools/tool-screen";
import { labelFor } from "@/lib/views/labels";

interface ToolPageProps {
  params: Promise<{ name: string }>;
}

export async function generateMetadata({ params }: ToolPageProps): Promise<Metadata> {
  return { title: `${labelFor((await params).name)} · Tools` };
}

export default async function ToolPage({ params }: ToolPageProps): Promise<ReactElement> {
  const [{ tools, email, sections }, { name }] = await Promise.all([requireViewer(), params]);
  const tool = tools?.find((offered) => offered.name === name);
  // One that the role may not run looks like one that does not exist.
  if (!tool) return <NoAccess message="Your role has no such tool." />;
  return <ToolScreen key={name} tool={tool} operator={{ email, canAudit: sections.includes("audit") }} />;
}
