"use client";

import { Lock, SearchX } from "lucide-react";
import type { ReactElement } from "react";
import { modelDestination } from "@/components/shell/destinations";
import { useModelFilter } from "@/components/shell/use-model-filter";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { SearchInput } from "@/components/ui/search-input";
import type { ModelSummary, WriteKind } from "@/lib/wire/models";
import type { Viewer } from "@/lib/wire/viewer";
import { HomePanels } from "./home-panels";

const WRITE_VERBS: [WriteKind, string][] = [
  ["create", "create"],
  ["update", "edit"],
  ["delete", "delete"],
];

export function Overview({ viewer: { role, tenant_id, models, sections, view_as } }: { viewer: Viewer }): ReactElement {
  const filter = useModelFilter(models);
  return (
    <Page>
      <PageHeader
        title="Overview"
        description={`What the ${view_as?.role ?? role} role can open${tenant_id === null ? "" : `, for tenant ${tenant_id}`}. Every read and change is recorded.`}
      />
      {models.length > 0 && <HomePanels mayDecide={sections.includes("approvals")} />}
      {models.length > 0 && (
        <div className="-mb-2 flex items-center justify-between gap-4">
          <h2 className="font-semibold text-base">Models</h2>
          {filter.isOffered && (
            <SearchInput
              aria-label="Find a model"
              placeholder="Find a model"
              className="w-56"
              value={filter.text}
              onChange={(event) => filter.setText(event.target.value)}
            />
          )}
        </div>
      )}
      {models.length === 0 && (
        <EmptyState icon={Lock} title="No models for this role">
          Switch role in the top bar, or ask whoever manages Louver’s policy.
        </EmptyState>
      )}
      {models.length > 0 && filter.shown.length === 0 && <EmptyState icon={SearchX} title="No model matches" />}
      <ul className="grid grid-cols-1 gap-3 sm:grid-cols-2 xl:grid-cols-3">
        {filter.shown.map((model) => (
          <ModelCard key={model.name} model={model} />
        ))}
      </ul>
      {filter.remaining > 0 && (
        <Button className="self-center" onClick={filter.showMore}>
          Show more ({filter.remaining})
        </Button>
      )}
    </Page>
  );
}

function ModelCard({ model }: { model: ModelSummary }): ReactElement {
  const { href, label, icon: Icon } = modelDestination(model);
  const verbs = WRITE_VERBS.filter(([kind]) => model.permissions[kind] !== "deny").map(([kind, verb]) =>
    model.permissions[kind] === "require_approval" ? `${verb} with approval` : verb,
  );
  return (
    <li>
      <Link
        href={href}
        className="group flex h-full gap-3 rounded-lg border bg-surface p-3.5 shadow-control hover:border-line-strong hover:bg-subtle"
      >
        <span className="grid size-9 shrink-0 place-items-center rounded-md border bg-subtle text-muted group-hover:text-accent-ink">
          <Icon />
        </span>
        <span className="flex min-w-0 flex-col">
          <span className="truncate font-medium">{label}</span>
          {model.description && (
            <span className="wrap-anywhere mb-1.5 line-clamp-2 text-muted">{model.description}</span>
          )}
          <span className="mt-auto text-faint text-xs">
            {verbs.length === 0 ? "Read-only" : ["Read", ...verbs].join(" · ")}
          </span>
        </span>
      </Link>
    </li>
  );
}
