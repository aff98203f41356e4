import type { ReactElement } from "react";
import type { Approval } from "@/lib/wire/approvals";
import { RelativeTime, useNow } from "./relative-time";
import { requesterName } from "./request-words";

/** Who asked and when, and how long a pending request has left. */
export function RequestByline({ request }: { request: Approval }): ReactElement {
  const isOverdue = Date.parse(request.expires_at) <= useNow();
  return (
    <p className="wrap-anywhere text-muted">
      {requesterName(request)} asked as {request.requester.role}{" "}
      <RelativeTime timestamp={request.requested_at} isPast />
      {request.status === "pending" && (
        <>
          {isOverdue ? " · Expired " : " · Expires "}
          <RelativeTime timestamp={request.expires_at} />
        </>
      )}
    </p>
  );
}
