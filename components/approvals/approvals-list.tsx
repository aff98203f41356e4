import { Inbox, RefreshCw } from "lucide-react";
import type { ReactElement } from "react";
import { CursorPager } from "@/components/review/cursor-pager";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import { type ActionQuery, useActionQuery } from "@/components/review/use-action-query";
import { NoAccess } from "@/components/shell/no-access";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import type { ApprovalPage } from "@/lib/wire/approvals";
import type { ApprovalActions } from "./approval-actions";
import { ApprovalsTabs } from "./approvals-tabs";
import { approvalsHref, type TabName } from "./approvals-url";
import { RequestCard } from "./request-card";
import { TABS } from "./tabs";
import { useCountFromList } from "./use-waiting-count";

const PAGE_SIZE = 20;

interface ApprovalsListProps {
  tab: TabName;
  cursor: string | null;
  mayDecide: boolean;
  actions: ApprovalActions;
  onPage(cursor: string | null): void;
}

export function ApprovalsList(props: ApprovalsListProps): ReactElement {
  const { tab, cursor, mayDecide, actions } = props;
  const input = { ...TABS[tab].query, limit: PAGE_SIZE, cursor: cursor ?? undefined };
  const query = useActionQuery<ApprovalPage>("approvals", actions.list, input);
  useCountFromList(tab === "waiting" && !query.isFetching ? query.data : undefined, cursor === null);
  return (
    <Page width="narrow">
      <PageHeader
        title="Approvals"
        description={
          mayDecide
            ? "Nothing that is asked for here happens until a second person approves it."
            : "What you asked for, and what became of it. Someone whose role has approvals decides."
        }
        actions={
          <Button onClick={query.reload}>
            <RefreshCw /> Refresh
          </Button>
        }
      />
      <ApprovalsTabs current={tab} mayDecide={mayDecide} />
      <div aria-busy={query.isFetching}>
        <Requests {...props} query={query} />
      </div>
    </Page>
  );
}

function Requests(props: ApprovalsListProps & { query: ActionQuery<ApprovalPage> }): ReactElement {
  const { tab, cursor, mayDecide, actions, query, onPage } = props;
  const { data, error } = query;
  if (tab === "waiting" && !mayDecide) return <NoAccess heading="h2" message="Your role may not decide requests." />;
  if (error?.status === 403) return <NoAccess heading="h2" message={error.message} />;
  if (error) {
    const wayOut = { label: "Go to the first page", href: approvalsHref({ tab }) };
    return <LoadFailure title="The requests can't be shown" error={error} onRetry={query.reload} wayOut={wayOut} />;
  }
  // Another tab's requests must not stand, with their buttons, under this tab's name.
  if (!data || query.isStale) return <LoadingRows label="Loading the requests" />;
  const isOnlyPage = cursor === null && data.next_cursor === null;
  if (data.rows.length === 0 && isOnlyPage) {
    return (
      <EmptyState icon={Inbox} title={TABS[tab].empty.title}>
        {TABS[tab].empty.hint}
      </EmptyState>
    );
  }
  return (
    <>
      <div className="flex flex-col gap-4">
        {data.rows.map((request) => (
          <RequestCard
            key={request.id}
            request={request}
            actions={actions}
            href={approvalsHref({ tab, cursor, id: request.id })}
          />
        ))}
      </div>
      {!isOnlyPage && (
        <CursorPager cursor={cursor} nextCursor={data.next_cursor} rowCount={data.rows.length} onChange={onPage} />
      )}
    </>
  );
}
