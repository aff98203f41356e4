import dynamic from "next/dynamic";
import { type ReactElement, useDeferredValue } from "react";
import { Banner } from "@/components/ui/banner";
import type { ApprovalActions } from "./approval-actions";
import { type LoadedRequests, usePendingRequests } from "./use-pending-requests";

// Few records have a request, so the others don't pay for its code. With a `loading` fallback, the server's HTML
// would vanish until that code had come, and a click on it would be lost.
const PendingRequests = dynamic(() => import("./pending-requests").then((module) => module.PendingRequests));

export interface RecordRequestsProps {
  loaded: LoadedRequests;
  actions: ApprovalActions;
}

export function RecordRequests({ loaded, actions }: RecordRequestsProps): ReactElement | null {
  // Deferred, so that the page stays live while a first request waits for its code.
  const page = useDeferredValue(usePendingRequests(loaded, actions.list));
  if (!page) return <Banner>Louver could not check whether this record has pending requests.</Banner>;
  return page.rows.length > 0 ? <PendingRequests page={page} actions={actions} /> : null;
}
