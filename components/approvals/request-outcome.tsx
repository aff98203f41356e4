import type { ReactElement } from "react";
import type { Approval } from "@/lib/wire/approvals";
import { RelativeTime } from "./relative-time";
import { KIND_WORDS } from "./request-words";

const VERBS = { approved: "Approved", failed: "Approved", rejected: "Rejected", withdrawn: "Withdrawn" };

/** How a request ended, and whether anything changed. */
export function RequestOutcome({ request }: { request: Approval }): ReactElement | null {
  const { status, decision, failure, kind } = request;
  if (status === "pending") return null;
  const again = request.is_own ? "Ask again if it is still needed." : "The requester can ask again.";
  if (status === "expired") {
    return (
      <p className="text-muted">
        Nobody decided in time, so it expired <RelativeTime timestamp={request.expires_at} isPast />. Nothing was
        changed. {again}
      </p>
    );
  }
  const effect = status === "approved" ? KIND_WORDS[kind].done : "Nothing was changed.";
  return (
    <div className="wrap-anywhere flex flex-col gap-1">
      <p className="text-muted">
        {VERBS[status]} {decision?.by && `by ${decision.by.email} `}
        {decision && <RelativeTime timestamp={decision.at} isPast />}
        {status === "failed"
          ? `, but it ${failure?.code === "OUTCOME_UNKNOWN" ? "may not have been" : "could not be"} carried out.`
          : `. ${effect}`}
      </p>
      {failure && (
        <p className="text-danger-ink">
          {failure.message} {again}
        </p>
      )}
      {decision?.comment && <p className="whitespace-pre-wrap">“{decision.comment}”</p>}
    </div>
  );
}
