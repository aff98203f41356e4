import type { BoundAction } from "@/components/review/use-action-query";

export type Verdict = "approve" | "reject" | "withdraw";

/** The console actions on requests, as a page hands them down. */
export type ApprovalActions = Record<"list" | "get" | Verdict, BoundAction>;
