import { ChevronRight, Clock } from "lucide-react";
import { type ReactElement, useId } from "react";
import { pagePaths } from "@/components/api/paths";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import type { Approval, ApprovalPage } from "@/lib/wire/approvals";
import type { ApprovalActions } from "./approval-actions";
import { DecisionButtons } from "./decision-buttons";
import { RequestByline } from "./request-byline";
import { batchName, fieldLabels, KIND_WORDS } from "./request-words";
import { RequestedChange } from "./requested-change";

/** What has been asked of a record, above its form. */
export function PendingRequests({ page, actions }: { page: ApprovalPage; actions: ApprovalActions }): ReactElement {
  const id = useId();
  const isWriteAsked = page.rows.some(({ kind }) => kind !== "reveal");
  return (
    <Card role="region" aria-labelledby={id} className="overflow-hidden border-warning-line">
      <div className="flex flex-wrap items-center gap-x-2 bg-warning-soft px-4 py-2 text-warning-ink">
        <Clock />
        <h2 id={id} className="font-semibold">
          Pending requests
        </h2>
        {isWriteAsked && <p>Not applied yet. If the record changes first, they have to be made again.</p>}
      </div>
      <ul>
        {page.rows.map((request) => (
          <PendingRequest key={request.id} request={request} actions={actions} />
        ))}
      </ul>
      {page.next_cursor !== null && (
        <p className="border-t px-4 py-2 text-muted">These are the newest {page.rows.length}. There are more.</p>
      )}
    </Card>
  );
}

function PendingRequest({ request, actions }: { request: Approval; actions: ApprovalActions }): ReactElement {
  const { id, kind, reason, is_own, can_decide } = request;
  return (
    <li className="border-t">
      <div className="flex flex-wrap items-center gap-2 px-4 py-2.5">
        <div className="wrap-anywhere min-w-0 flex-1 basis-64">
          <p className="font-medium">{summaryOf(request)}</p>
          <RequestByline request={request} />
          {reason && <p className="whitespace-pre-wrap">“{reason}”</p>}
        </div>
        {(is_own || can_decide) && (
          <ButtonLink href={pagePaths.request(id)} variant={can_decide ? "secondary" : "ghost"}>
            {can_decide ? "Review request" : "View request"}
          </ButtonLink>
        )}
        {is_own && (
          <DecisionButtons
            request={request}
            actions={actions}
            onClosed={() => document.getElementById("content")?.focus()}
          />
        )}
      </div>
      {kind === "update" && (
        <details className="group">
          <summary className="-mt-1 mb-2 ml-3 flex w-fit cursor-pointer items-center gap-1 rounded-xs pr-1 text-muted hover:text-ink">
            <ChevronRight className="size-3.5 group-open:rotate-90" />
            The change
          </summary>
          <RequestedChange request={request} isCollapsible={false} />
        </details>
      )}
    </li>
  );
}

function summaryOf({ kind, change, batch }: Approval): string {
  if (batch) return batchName(batch);
  const labels = kind !== "delete" && change && fieldLabels(change);
  return `${KIND_WORDS[kind].verb} ${labels || (kind === "reveal" ? "a value" : "this record")}`;
}
