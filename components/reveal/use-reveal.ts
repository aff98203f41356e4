import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import type { ApiError } from "@/components/api/api-error";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import { useWrite, type Write } from "@/components/form/save/use-write";
import { type Approval, type ApprovalReply, isApprovalReply } from "@/lib/wire/approvals";
import type { Revealed } from "@/lib/wire/reveal";
import type { RevealedRecord } from "./reveal-provider";

export interface Reveal {
  write: Write;
  reason: string;
  reasonError: string | undefined;
  failure: ApiError | undefined;
  /** Held here alone, and in no cache, so that it goes when the dialog does. */
  revealed: Revealed | undefined;
  /** The request that now waits for approval. */
  requested: Approval | undefined;
  setReason(reason: string): void;
  confirm(): Promise<void>;
}

export function useReveal({ model, recordKey }: RevealedRecord, field: string): Reveal {
  const client = useQueryClient();
  const write = useWrite();
  const [reason, setReason] = useState("");
  const [wasTried, setTried] = useState(false);
  const [failure, setFailure] = useState<ApiError>();
  const [revealed, setRevealed] = useState<Revealed>();
  const [requested, setRequested] = useState<Approval>();
  const lacksReason = reason.trim() === "";

  const send = async (): Promise<void> => {
    setFailure(undefined);
    const request = { method: "POST", body: { field, reason: reason.trim() } } as const;
    const reply = await apiFetch<Revealed | ApprovalReply>(`${apiPaths.record(model, recordKey)}/reveal`, request);
    if (!isApprovalReply(reply)) return setRevealed(reply);
    setRequested(reply.approval);
    void client.invalidateQueries({ queryKey: queryKeys.approvals() });
  };

  return {
    write,
    reason,
    reasonError: wasTried && lacksReason ? "Give a reason for seeing this value." : undefined,
    failure,
    revealed,
    requested,
    setReason,
    async confirm() {
      setTried(true);
      if (!lacksReason) setFailure(await write.run(send));
    },
  };
}
