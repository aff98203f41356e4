import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import type { ApiError } from "@/components/api/api-error";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import { useRequestSent } from "@/components/approvals/use-request-sent";
import { REASON_NEEDED } from "@/components/form/save/use-save";
import { useWrite, type Write } from "@/components/form/save/use-write";
import { toast } from "@/components/ui/toast";
import type { JsonObject } from "@/lib/views/json";
import { type ApprovalReply, isApprovalReply } from "@/lib/wire/approvals";
import type { BulkReply, BulkTarget } from "@/lib/wire/bulk";
import type { DeletePreview } from "@/lib/wire/delete-preview";
import type { ModelDescription } from "@/lib/wire/models";
import { records } from "./bulk-words";

export interface BulkDialogProps {
  description: ModelDescription;
  target: BulkTarget;
  /** How many records the operator was told of. */
  count: number;
  email: string;
  onClose(): void;
  /** The write committed, or became a request. */
  onDone(): void;
}

export interface BulkWrite {
  write: Write;
  needsApproval: boolean;
  needsReason: boolean;
  /** What the next try confirms. */
  count: number;
  /** What the last try confirmed, when the server found another number. */
  outdatedCount: number | undefined;
  /** There is nothing to write, or more than the role may. */
  isOutOfBounds: boolean;
  reason: string;
  reasonError: string | undefined;
  failure: ApiError | undefined;
  setReason(reason: string): void;
  dismissFailure(): void;
  /** Gives the error of a try that failed. */
  confirm(data?: JsonObject): Promise<ApiError | undefined>;
}

/** A delete's `preview` adds the rules of the models that it cascades to. */
export function useBulkWrite(kind: "update" | "delete", props: BulkDialogProps, preview?: DeletePreview): BulkWrite {
  const { description, target, onDone } = props;
  const client = useQueryClient();
  const announceRequest = useRequestSent();
  const write = useWrite();
  const [count, setCount] = useState(props.count);
  const [outdatedCount, setOutdatedCount] = useState<number>();
  const [reason, setReason] = useState("");
  const [reasonError, setReasonError] = useState<string>();
  const [failure, setFailure] = useState<ApiError>();
  const needsReason = description.require_reason || preview?.needs_reason === true;
  const isOutOfBounds = count === 0 || count > description.max_affected_rows;

  async function send(data: JsonObject | undefined): Promise<void> {
    const body = { ...target, expected_count: count, data, reason: reason.trim() || undefined };
    const path = apiPaths.bulk(description.name, kind);
    const reply = await apiFetch<BulkReply | ApprovalReply>(path, { method: "POST", body });
    onDone();
    if (isApprovalReply(reply)) return announceRequest(reply.approval);
    toast(`${records(reply.count)} ${kind === "update" ? "changed" : "deleted"}`);
    void client.invalidateQueries({ queryKey: queryKeys.allRecords() });
  }

  function noteFailure(error: ApiError): void {
    const { count: found, reason: aboutReason } = error.details;
    if (error.code === "CONFLICT" && typeof found === "number") {
      setOutdatedCount(count);
      setCount(found);
      void client.invalidateQueries({ queryKey: queryKeys.records(description.name) });
    } else if (typeof aboutReason === "string") setReasonError(aboutReason);
    else setFailure(error);
  }

  return {
    write,
    needsApproval: description.permissions[kind] === "require_approval" || preview?.needs_approval === true,
    needsReason,
    count,
    outdatedCount,
    isOutOfBounds,
    reason,
    reasonError,
    failure,
    setReason(next) {
      setReason(next);
      setReasonError(undefined);
    },
    dismissFailure: () => setFailure(undefined),
    async confirm(data) {
      if (isOutOfBounds) return undefined;
      if (needsReason && reason.trim() === "") return void setReasonError(REASON_NEEDED);
      setFailure(undefined);
      setOutdatedCount(undefined);
      const error = await write.run(() => send(data));
      if (error) noteFailure(error);
      return error;
    },
  };
}
