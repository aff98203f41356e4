import { useQuery } from "@tanstack/react-query";
import { History, Inbox, PencilLine } from "lucide-react";
import type { ReactElement } from "react";
import { apiFetch } from "@/components/api/api-fetch";
import { queryKeys } from "@/components/api/query-keys";
import { TABS } from "@/components/approvals/tabs";
import { TextLink } from "@/components/ui/link";
import type { ApprovalPage, ApprovalQuery } from "@/lib/wire/approvals";
import type { Activity } from "@/lib/wire/finding";
import { changeLine, recentLine, requestLine } from "./home-lines";
import { HomePanel } from "./home-panel";

const MOST_REQUESTS = 8;

export function HomePanels({ mayDecide }: { mayDecide: boolean }): ReactElement {
  const activity = useQuery({
    queryKey: ["activity"],
    queryFn: ({ signal }) => apiFetch<Activity>("/api/v1/me/activity", { signal }),
    // An earlier visit's lines may name what is out of reach by now.
    gcTime: 0,
  });
  return (
    <div className="grid grid-cols-1 gap-3 xl:grid-cols-3">
      <HomePanel
        title="Recent records"
        icon={History}
        query={activity}
        lines={activity.data?.recent.map(recentLine)}
        whenEmpty="Records that you open appear here. Search in the top bar, or choose a model below."
      />
      <HomePanel
        title="My changes"
        icon={PencilLine}
        query={activity}
        lines={activity.data?.changes.map(changeLine)}
        whenEmpty="What you create, change or delete appears here, so that you can check it or undo it."
      />
      <PendingPanel mayDecide={mayDecide} />
    </div>
  );
}

/** Someone who decides nothing is shown what they themselves wait for. */
function PendingPanel({ mayDecide }: { mayDecide: boolean }): ReactElement {
  const query: ApprovalQuery = mayDecide ? TABS.waiting.query : { status: "pending", requested_by: "me" };
  const pending = useQuery({
    queryKey: [...queryKeys.approvals(), "home"],
    // With no limit of its own, the page fits whatever budget the role has.
    queryFn: ({ signal }) => apiFetch<ApprovalPage>("/api/v1/approvals", { query, signal }),
    gcTime: 0,
  });
  const requests = pending.data?.rows.filter(({ can_decide, is_own }) => can_decide || is_own);
  return (
    <HomePanel
      title={mayDecide ? "Waiting for my approval" : "My pending requests"}
      icon={Inbox}
      query={pending}
      lines={requests?.slice(0, MOST_REQUESTS).map(requestLine)}
      whenEmpty={mayDecide ? `${TABS.waiting.empty.title}.` : "None of your changes waits for approval."}
      action={Boolean(requests?.length) && <TextLink href="/approvals">See all</TextLink>}
    />
  );
}
