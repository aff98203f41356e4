import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import type { ApiError } from "@/components/api/api-error";
import { unwrapAction } from "@/components/api/api-fetch";
import { queryKeys } from "@/components/api/query-keys";
import { useWrite } from "@/components/form/save/use-write";
import type { BoundAction } from "@/components/review/use-action-query";
import { toast } from "@/components/ui/toast";
import { stringifyJson } from "@/lib/views/json-text";
import type { Approval, ApprovalReply, ApprovalStatus, DecisionRequest } from "@/lib/wire/approvals";
import type { ApprovalActions, Verdict } from "./approval-actions";

const INTENDED: Record<Verdict, ApprovalStatus> = { approve: "approved", reject: "rejected", withdraw: "withdrawn" };

export interface DecisionOptions {
  request: Approval;
  verdict: Verdict;
  actions: ApprovalActions;
  /** The request is no longer pending, whether by this decision or not. */
  onClosed(request: Approval): void;
}

export interface Decision {
  isBusy: boolean;
  /** Why the decision did not go through, while the request may still be pending. */
  failure: string | undefined;
  send(comment: string): Promise<void>;
}

export function useDecision({ request: { id }, verdict, actions, onClosed }: DecisionOptions): Decision {
  const client = useQueryClient();
  const write = useWrite();
  const [error, setError] = useState<ApiError>();

  const close = (request: Approval): void => {
    void client.invalidateQueries({ queryKey: queryKeys.approvals() });
    void client.invalidateQueries({ queryKey: queryKeys.allRecords(), refetchType: "none" });
    const { status, failure } = request;
    if (status === INTENDED[verdict]) toast(`Request ${status}`);
    else if (failure?.code === "OUTCOME_UNKNOWN") toast(failure.message, "danger");
    else if (status === "failed") toast("The request could not be carried out. Nothing was changed.", "danger");
    else toast(`Too late: the request ${status === "expired" ? "has expired" : `was already ${status}`}.`, "danger");
    onClosed(request);
  };

  const decide = async (comment: string): Promise<void> => {
    setError(undefined);
    try {
      close(await call(actions[verdict], { id, comment: comment.trim() || undefined }));
    } catch (refusal) {
      // Someone may have got there first, or only the reply may have been lost. The request itself tells.
      const present = await call(actions.get, { id }).catch(() => undefined);
      if (!present || present.status === "pending") throw refusal;
      close(present);
    }
  };

  return {
    isBusy: write.isBusy,
    failure:
      error?.code === "UNAUTHENTICATED"
        ? "Your sign-in has ended. Sign in from another tab, then try again."
        : error?.message,
    send: async (comment) => setError(await write.run(() => decide(comment))),
  };
}

async function call(action: BoundAction, input: DecisionRequest): Promise<Approval> {
  return unwrapAction<ApprovalReply>(await action(stringifyJson(input))).approval;
}
