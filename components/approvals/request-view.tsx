import { SearchX } from "lucide-react";
import type { ReactElement } from "react";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import { type ActionQuery, useActionQuery } from "@/components/review/use-action-query";
import { NoAccess } from "@/components/shell/no-access";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import type { ApprovalReply } from "@/lib/wire/approvals";
import type { ApprovalActions } from "./approval-actions";
import { RequestCard } from "./request-card";

interface RequestViewProps {
  id: string;
  actions: ApprovalActions;
  listHref: string;
}

/** One request at an address of its own, which a requester can send to an approver. */
export function RequestView(props: RequestViewProps): ReactElement {
  const query = useActionQuery<ApprovalReply>("approval", props.actions.get, { id: props.id });
  return (
    <Page width="narrow">
      <PageHeader title="Request" breadcrumbs={[{ label: "Approvals", href: props.listHref }]} />
      <Content {...props} query={query} />
    </Page>
  );
}

function Content({ actions, listHref, query }: RequestViewProps & { query: ActionQuery<ApprovalReply> }): ReactElement {
  const { data, error, reload } = query;
  const wayOut = { label: "Back to approvals", href: listHref };
  if (error?.status === 403) return <NoAccess heading="h2" message={error.message} />;
  if (error?.code === "NOT_FOUND") {
    return (
      <EmptyState
        icon={SearchX}
        title="Request not found"
        actions={<ButtonLink href={wayOut.href}>{wayOut.label}</ButtonLink>}
      >
        A request opens for whoever made it, and for approvers whose role can see its record.
      </EmptyState>
    );
  }
  if (error) return <LoadFailure title="This request can't be shown" error={error} onRetry={reload} wayOut={wayOut} />;
  return data ? <RequestCard request={data.approval} actions={actions} /> : <LoadingRows label="Loading the request" />;
}
