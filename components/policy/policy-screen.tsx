"use client";

import { useQueryStates } from "nuqs";
import type { ReactElement } from "react";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import type { Viewer } from "@/lib/wire/viewer";
import { ModelRules } from "./model-rules";
import type { PolicyActions } from "./policy-actions";
import { PolicyTabs } from "./policy-tabs";
import { POLICY_PARAMS } from "./policy-url";
import { QuestionBox } from "./search/question-box";
import { SearchResults } from "./search/search-results";
import { UnnamedOverview } from "./unnamed/unnamed-overview";

export function PolicyScreen({ viewer, actions }: { viewer: Viewer; actions: PolicyActions }): ReactElement {
  const [{ q, show, page }, setParams] = useQueryStates(POLICY_PARAMS, { history: "push" });
  const ask = (question: string): void => void setParams({ q: question || null, page: null });
  const paging = {
    page: Math.max(1, page ?? 1),
    onPage: (next: number): void => void setParams({ page: next > 1 ? next : null }, { scroll: true }),
    onLeave: (): void => void setParams({ q: null, show: null, page: null }),
  };
  return (
    <Page width="full">
      <PageHeader
        title="Policy"
        description="What each role may see and change, and the rule that says so."
        actions={<QuestionBox question={q ?? ""} onAsk={ask} />}
      />
      <PolicyTabs />
      {q ? (
        <SearchResults action={actions.search} question={q} {...paging} />
      ) : show === "unnamed" ? (
        <UnnamedOverview action={actions.unnamed} {...paging} />
      ) : (
        <ModelRules viewer={viewer} actions={actions} />
      )}
    </Page>
  );
}
