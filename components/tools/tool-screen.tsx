"use client";

import type { ReactElement } from "react";
import { TOOLS } from "@/components/shell/destinations";
import { Badge } from "@/components/ui/badge";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { labelFor } from "@/lib/views/labels";
import type { ToolSummary } from "@/lib/wire/viewer";
import { ToolPanel } from "./tool-panel";
import type { Operator } from "./tool-props";

export function ToolScreen({ tool, operator }: { tool: ToolSummary; operator: Operator }): ReactElement {
  return (
    <Page width="narrow">
      <PageHeader
        title={labelFor(tool.name)}
        breadcrumbs={[TOOLS]}
        badges={tool.read_only && <Badge tone="accent">Read-only</Badge>}
        description={tool.description}
      />
      <ToolPanel name={tool.name} operator={operator} />
    </Page>
  );
}
