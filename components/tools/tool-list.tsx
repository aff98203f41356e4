import { ChevronRight, Wrench } from "lucide-react";
import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { labelFor } from "@/lib/views/labels";
import type { ModelSummary } from "@/lib/wire/models";
import type { ToolSummary } from "@/lib/wire/viewer";

export function ToolList({ tools, models }: { tools: ToolSummary[]; models: ModelSummary[] }): ReactElement {
  if (tools.length === 0) {
    return (
      <EmptyState icon={Wrench} title="No tools for this role" heading="h1">
        A tool is a business action, such as a refund. The project's config defines it, and the policy gives it to
        roles.
      </EmptyState>
    );
  }
  return (
    <Page width="narrow">
      <PageHeader title="Tools" description="Actions and reports that your role can run. Every run is audited." />
      <Card>
        <ul aria-label="Tools" className="divide-y">
          {tools.map(({ name, description, model, read_only }) => (
            <li key={name} className="overflow-hidden first:rounded-t-[7px] last:rounded-b-[7px]">
              <Link
                href={pagePaths.tool(name)}
                className="flex items-center gap-3 px-4 py-3 -outline-offset-2 hover:bg-subtle"
              >
                <div className="wrap-anywhere min-w-0 flex-1">
                  <p className="flex flex-wrap items-center gap-2">
                    <span className="font-medium">{labelFor(name)}</span>
                    {model && <Badge>{models.find((each) => each.name === model)?.label ?? model}</Badge>}
                    {read_only && <Badge tone="accent">Read-only</Badge>}
                  </p>
                  <p className="mt-0.5 text-muted">{description}</p>
                </div>
                <ChevronRight className="text-faint" />
              </Link>
            </li>
          ))}
        </ul>
      </Card>
    </Page>
  );
}
