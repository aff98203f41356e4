import type { ApprovalQuery } from "@/lib/wire/approvals";
import type { TabName } from "./approvals-url";

interface Tab {
  label: string;
  query: ApprovalQuery;
  empty: { title: string; hint: string };
}

export const TABS: Record<TabName, Tab> = {
  waiting: {
    label: "Waiting for you",
    query: { status: "pending", requested_by: "others" },
    empty: {
      title: "Nothing waits for your decision",
      hint: "Other people's requests appear here when your role can see their record.",
    },
  },
  mine: {
    label: "My requests",
    query: { requested_by: "me" },
    empty: {
      title: "You have made no requests",
      hint: "Where your role needs approval for a change, the form sends a request in place of saving.",
    },
  },
  closed: {
    label: "Decided",
    query: { status: "closed" },
    empty: {
      title: "Nothing has been decided yet",
      hint: "Approved, rejected, withdrawn and expired requests are kept here.",
    },
  },
};
