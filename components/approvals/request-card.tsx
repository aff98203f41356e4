import { Link2 } from "lucide-react";
import { type ReactElement, useId, useRef, useState } from "react";
import { pagePaths } from "@/components/api/paths";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { TextLink } from "@/components/ui/link";
import type { Approval } from "@/lib/wire/approvals";
import type { ApprovalActions } from "./approval-actions";
import { DecisionButtons } from "./decision-buttons";
import { RequestByline } from "./request-byline";
import { RequestOutcome } from "./request-outcome";
import { batchName, KIND_WORDS, recordName, requestTitle } from "./request-words";
import { RequestedBatch } from "./requested-batch";
import { RequestedChange } from "./requested-change";
import { StatusBadge } from "./status-badge";

interface RequestCardProps {
  request: Approval;
  actions: ApprovalActions;
  /** The request's own page. Absent on that page. */
  href?: string;
}

/** A decided card stays where it is, with its outcome, so that the next one never slides under the pointer. */
export function RequestCard({ request: loaded, actions, href }: RequestCardProps): ReactElement {
  const [closed, setClosed] = useState<Approval>();
  const request = closed ?? loaded;
  const card = useRef<HTMLDivElement>(null);
  const bylineId = useId();
  return (
    <Card
      ref={card}
      role="article"
      aria-label={requestTitle(request)}
      aria-describedby={bylineId}
      tabIndex={-1}
      className="overflow-hidden outline-none"
    >
      <div className="flex flex-col gap-0.5 px-4 py-3">
        <div className="flex items-start gap-2">
          <h2 className="wrap-anywhere min-w-0 flex-1 font-semibold text-base">
            <Title request={request} />
          </h2>
          <StatusBadge status={request.status} />
          {href && (
            <ButtonLink
              href={href}
              variant="ghost"
              size="icon-sm"
              aria-label="Open this request"
              title="Open this request"
              className="-my-0.5 -mr-1"
            >
              <Link2 />
            </ButtonLink>
          )}
        </div>
        <div id={bylineId}>
          <RequestByline request={request} />
        </div>
        <p className="wrap-anywhere mt-1.5 whitespace-pre-wrap">
          {request.reason ? `“${request.reason}”` : <span className="text-faint">No reason was given.</span>}
        </p>
      </div>
      {request.batch && request.change ? (
        <RequestedBatch batch={request.batch} isCollapsible={href !== undefined} />
      ) : (
        <RequestedChange request={request} isCollapsible={href !== undefined} />
      )}
      <div aria-live="polite" className="border-t px-4 py-2.5">
        {request.status === "pending" ? (
          <div className="flex items-center gap-2">
            <p className="min-w-0 flex-1 text-muted">
              {request.can_decide ? "Nothing has changed yet." : "Nothing changes until someone else approves."}
            </p>
            <DecisionButtons
              request={request}
              actions={actions}
              onClosed={(outcome) => {
                setClosed(outcome);
                // The button that had the focus is going away.
                setTimeout(() => card.current?.focus({ preventScroll: true }));
              }}
            />
          </div>
        ) : (
          <RequestOutcome request={request} />
        )}
      </div>
    </Card>
  );
}

function Title({ request }: { request: Approval }): ReactElement {
  const { kind, status, model, model_label, key } = request;
  const isGone = kind === "delete" && status === "approved";
  if (key === null || isGone) return <>{requestTitle(request)}</>;
  return (
    <>
      {request.batch ? `${batchName(request.batch)} on` : KIND_WORDS[kind].verb} {kind === "reveal" && "a value of "}
      <TextLink href={pagePaths.record(model, key)} className="underline">
        {recordName(request)}
      </TextLink>{" "}
      in {model_label}
    </>
  );
}
