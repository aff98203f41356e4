import { useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useState } from "react";
import type { ApiError } from "@/components/api/api-error";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths, pagePaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import { useRequestSent } from "@/components/approvals/use-request-sent";
import { toast } from "@/components/ui/toast";
import type { FieldSpec } from "@/lib/views/field";
import { isJsonObject } from "@/lib/views/json";
import { type ApprovalReply, isApprovalReply } from "@/lib/wire/approvals";
import type { ModelDescription } from "@/lib/wire/models";
import type { Filter } from "@/lib/wire/records";
import { REASON_NEEDED } from "../save/use-save";
import { useWrite, type Write } from "../save/use-write";

export interface Deletion {
  write: Write;
  /** Stays true after the commit, until the list has opened. */
  isBusy: boolean;
  reason: string;
  reasonError: string | undefined;
  failure: ApiError | undefined;
  /** The models whose rows refer to this one, as far as the role may know of them. */
  blockers: { href: string; label: string }[];
  setReason(reason: string): void;
  confirm(): Promise<void>;
}

const isInClear = ({ action, parts = [] }: FieldSpec): boolean => action === "allow" && parts.length === 0;

export function useDelete(description: ModelDescription, recordKey: string, onRequested: () => void): Deletion {
  const client = useQueryClient();
  const router = useRouter();
  const announceRequest = useRequestSent();
  const write = useWrite();
  const [reason, setReason] = useState("");
  const [wasTried, setTried] = useState(false);
  const [isDone, setDone] = useState(false);
  const [failure, setFailure] = useState<ApiError>();
  const lacksReason = description.require_reason && reason.trim() === "";
  const blockedBy = failure?.details.blocked_by;

  const send = async (): Promise<void> => {
    setFailure(undefined);
    const body = { reason: reason.trim() || undefined };
    const reply = await apiFetch<ApprovalReply | undefined>(apiPaths.record(description.name, recordKey), {
      method: "DELETE",
      body,
    });
    if (isApprovalReply(reply)) {
      announceRequest(reply.approval);
      return onRequested();
    }
    setDone(true);
    const mayRestore = description.permissions.create !== "deny" && description.fields.every(isInClear);
    const restore = { label: "Restore", href: pagePaths.restore(description.name, recordKey) };
    toast("Record deleted", "success", mayRestore ? restore : undefined);
    void client.invalidateQueries({ queryKey: queryKeys.allRecords(), refetchType: "none" });
    router.replace(pagePaths.list(description.name));
  };

  return {
    write,
    isBusy: write.isBusy || isDone,
    reason,
    reasonError: wasTried && lacksReason ? REASON_NEEDED : undefined,
    failure,
    blockers: (Array.isArray(blockedBy) ? blockedBy : []).filter(isJsonObject).map(({ model, label, filters }) => ({
      href: pagePaths.filtered(String(model), (filters ?? []) as unknown as Filter[]),
      label: String(label),
    })),
    setReason,
    async confirm() {
      setTried(true);
      if (!lacksReason && !isDone) setFailure(await write.run(send));
    },
  };
}
